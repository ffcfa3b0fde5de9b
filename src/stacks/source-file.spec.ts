import { expect, it } from 'vitest';
import { SourceFile } from './source-file';

function nameAtMark(text, path = 'a.ts') {
  const before = text.slice(0, text.indexOf('HERE')).split('\n');
  return new SourceFile(path, text).functionAt(before.length, before.at(-1).length + 1);
}

it.each([
  ['async function pay(id: number): Promise<void> { if (id) HERE(); }', 'pay'],
  ['const add: Action<State> = async ({ commit }) => HERE();', 'add'],
  ['const actions = { async checkout({ commit }) { HERE(); } };', 'checkout'],
  ['const actions = { "cart/add": function (context) { HERE(); } };', 'cart/add'],
  ['const actions = { reset: state => HERE() };', 'reset'],
  ['const actions = { [ADD]({ commit }) { HERE(); } };', 'ADD'],
  ['class Cart { #empty() { HERE(); } }', '#empty'],
  ['class Cart { clear = () => { HERE(); } }', 'clear'],
  ['socket.onclose = function () { HERE(); };', 'socket.onclose'],
  ['function outer() { list.forEach(item => HERE()); }', ''],
  ['function outer() {}\nHERE();', ''],
])('names the function in %s', (text, name) => expect(nameAtMark(text)).toBe(name));

it('reads only the scripts of a Vue file', () => {
  const text = `<template><p>it's {{ a }}</p></template>\n<script setup generic="T extends A<B>">\nfunction buy() {\n  HERE();\n}\n</script>`;
  expect(nameAtMark(text, 'A.vue')).toBe('buy');
});

it('colours a line, and cuts a minified one around its column', () => {
  const file = new SourceFile('a.js', `let a;\r\n${'a++;'.repeat(500)}mark();${'a--;'.repeat(500)}`);
  const text = (...place) => file.tokens(...place).reduce((all, token) => all + token.text, '');
  expect(file.tokens(1)[0]).toEqual({ text: 'let', style: 'tok-keyword' });
  expect([text(1), text(3)]).toEqual(['let a;', '']);
  expect(text(2, 2001)).toMatch(/^….{40}mark\(\);.{193}…$/);
});
