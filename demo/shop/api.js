// The shop's back end, played by timers.

const TEAS = [
  { id: 'sencha', name: 'Sencha', note: 'Grassy and bright', cents: 850, colour: '#5b9a55' },
  { id: 'assam', name: 'Assam', note: 'Malty, for mornings', cents: 620, colour: '#b5602f' },
  { id: 'oolong', name: 'Oolong', note: 'Orchid and honey', cents: 1240, colour: '#c99a2e' },
  { id: 'rooibos', name: 'Rooibos', note: 'Sweet, no caffeine', cents: 540, colour: '#b04553' },
];

const STOCK = { sencha: 5, assam: 8, oolong: 2, rooibos: 6 };

const REVIEWS = {
  sencha: [
    { stars: 5, text: 'Like a lawn after rain.' },
    { stars: 4, text: 'Keep the water well below the boil.' },
  ],
  assam: [{ stars: 5, text: 'Stands up to any amount of milk.' }],
  oolong: [
    { stars: 5, text: 'The third infusion is the best.' },
    { stars: 3, text: 'Lovely, but always sold out.' },
  ],
  rooibos: [{ stars: 4, text: 'Good late in the evening.' }],
};

const wait = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export async function fetchCatalog() {
  await wait(80);
  return structuredClone({ teas: TEAS, stock: STOCK });
}

export async function fetchReviews(id) {
  await wait(300);
  return structuredClone(REVIEWS[id]);
}

export async function pay({ cents, card }) {
  await wait(1200);
  if (card === 'expired') throw new Error('The card has expired.');
  return { cents, paidAt: new Date() };
}
