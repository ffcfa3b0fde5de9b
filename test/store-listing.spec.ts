import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import manifest from '../extension/manifest.json';

const STORE = new URL('../store/', import.meta.url);
const listing = readFileSync(new URL('README.md', STORE), 'utf8');
const pictures = readdirSync(new URL('images', STORE));

/** The text to paste under each heading that has a block of it. */
const fields = new Map<string, string>();
for (const section of listing.split(/^#+ /m)) {
  const block = /^```text\n(.*?)\n```$/ms.exec(section);
  if (block) fields.set(section.slice(0, section.indexOf('\n')), block[1]);
}

const permissionFields = [...manifest.permissions, ...manifest.host_permissions].map(
  (name) => `Permission \`${name}\``,
);

describe("the listing's text", () => {
  // Where both stores have a field, this is the lower of their limits.
  test.each<[string, number]>([
    ['Name', 50],
    ['Summary', 132],
    ['Description', 15_000],
    ['Single purpose', 1000],
    ['Notes for reviewers', 3000],
    ...permissionFields.map((field): [string, number] => [field, 1000]),
  ])('has %s in at most %i characters', (field, limit) => {
    expect(fields.get(field)).toMatch(/\w/);
    expect(fields.get(field)!.length).toBeLessThanOrEqual(limit);
  });

  test('has the name and the summary that Chrome takes from the manifest', () => {
    expect([fields.get('Name'), fields.get('Summary')]).toEqual([manifest.name, manifest.description]);
  });

  test("justifies exactly the manifest's permissions", () => {
    const justified = [...fields.keys()].filter((field) => field.startsWith('Permission '));

    expect(justified.sort()).toEqual(permissionFields.toSorted());
    expect(Object.keys(manifest).filter((key) => key.endsWith('permissions'))).toEqual([
      'permissions',
      'host_permissions',
    ]);
  });
});

describe("the listing's pictures", () => {
  const screenshots = pictures.filter((name) => /^\d/.test(name));
  /** The colour types of a PNG file's header. */
  const [OPAQUE, WITH_ALPHA] = [2, 6];

  test('are all on the page, with one to five screenshots', () => {
    const linked = [...listing.matchAll(/\]\(images\/(.+?)\)/g)].map(([, name]) => name);

    expect(linked.sort()).toEqual(pictures.toSorted());
    expect(screenshots.length).toBeGreaterThanOrEqual(1);
    expect(screenshots.length).toBeLessThanOrEqual(5);
  });

  test.each<[string, number, number, number]>([
    ['icon.png', 128, 128, WITH_ALPHA],
    ['promo-tile.png', 440, 280, OPAQUE],
    ...screenshots.map((name): [string, number, number, number] => [name, 1280, 800, OPAQUE]),
  ])('have %s as a small PNG of %i × %i', (name, width, height, colourType) => {
    const png = readFileSync(new URL(`images/${name}`, STORE));

    expect(png.toString('latin1', 1, 4)).toBe('PNG');
    expect([png.readUInt32BE(16), png.readUInt32BE(20), png[25]]).toEqual([width, height, colourType]);
    expect(png.length).toBeLessThan(300_000);
  });
});
