'use strict';
// Draws the charts of report.html from the JSON in its #data element.

const { tables, binWidth, timings, counts, exceptions } = JSON.parse(document.getElementById('data').textContent);

// Okabe and Ito's colours, which stay apart for colour-blind readers.
const COLOURS = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#d55e00', '#56b4e9'];
const CLASSES = ['prime_4n1', 'prime_8n3', 'prime_8n7', 'double_prime', 'composite', 'two'];
const FORMS = ['I', 'II', 'III', 'IV', 'V'];

Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;
Chart.defaults.locale = 'en-US';
Chart.defaults.plugins.legend.labels.boxWidth = 12;

const grouped = (n) => n.toLocaleString('en-US');
const sum = (rows) => rows.reduce((total, row) => total + row.rows, 0);
const growth = (a) => Math.sqrt(a) * Math.log(Math.log(a));
const show = (id) => { document.getElementById(id).hidden = false; };
const axis = (text, more = {}) => ({ title: { display: true, text }, ...more });

function powerOfTen(value) {
  const exponent = Math.log10(value);
  if (Math.abs(exponent - Math.round(exponent)) > 1e-9) return null;
  const raised = [...String(Math.round(exponent))].map((digit) => '⁰¹²³⁴⁵⁶⁷⁸⁹'[digit]).join('');
  return value < 1e4 ? grouped(value) : '10' + raised;
}

/** A logarithmic axis if the values span two powers of ten or more. */
function fittedAxis(text, values) {
  const wide = Math.min(...values) > 0 && Math.max(...values) >= 100 * Math.min(...values);
  return axis(text, wide ? { type: 'logarithmic', ticks: { callback: powerOfTen, maxRotation: 0 } } : { type: 'linear' });
}

function scatter(id, datasets, x, y) {
  const label = ({ raw }) =>
    `A = ${raw.row.a} (${raw.row.aClass}): ${grouped(raw.row.digits)} digits, log10 x = ${raw.row.log10X.toFixed(3)}`;
  new Chart(id, {
    type: 'scatter',
    data: { datasets: datasets.filter((set) => set.data.length > 0) },
    options: {
      scales: { x, y },
      interaction: { mode: 'nearest', intersect: false },
      plugins: { tooltip: { filter: ({ raw }) => raw.row, callbacks: { label } } },
    },
  });
}

function dots(label, rows, y, colour, radius = 2) {
  return { label, data: rows.map((row) => ({ x: Number(row.a), y: y(row), row })), backgroundColor: colour, pointRadius: radius, borderWidth: 0 };
}

function drawRecords(records) {
  show('records-part');
  const x = () => fittedAxis('A', records.map((row) => Number(row.a)));
  const large = records.filter((row) => Number(row.a) > 15); // where ln ln A > 1
  const last = records[records.length - 1];
  const line = {
    label: 'c·√A·ln ln A',
    data: large.map((row) => ({ x: Number(row.a), y: last.log10X * growth(row.a) / growth(last.a) })),
    showLine: true, pointRadius: 0, borderWidth: 1.5, borderColor: COLOURS[4], backgroundColor: COLOURS[4], order: 1,
  };
  const sizes = records.map((row) => row.log10X);
  scatter('records', [dots('records', records, (row) => row.log10X, COLOURS[0]), line], x(), fittedAxis('log10 x', sizes));
  const ratio = (row) => row.log10X / growth(row.a);
  scatter('growth', [dots('records above 15', large, ratio, COLOURS[0])], x(), axis('log10 x / (√A·ln ln A)'));
}

function drawMaxima(maxima) {
  show('maxima-part');
  if (tables.bucketed) show('bucketed');
  const size = (row) => row.log10X;
  const usual = maxima.filter((row) => !exceptions.includes(row.a));
  const sets = CLASSES.map((name, i) => ({
    ...dots(name, usual.filter((row) => row.aClass === name), size, COLOURS[i], i === 0 ? 1.5 : 3.5), order: i === 0 ? 2 : 1,
  }));
  sets.push({ ...dots('exception', maxima.filter((row) => exceptions.includes(row.a)), size, '#000', 6), pointStyle: 'triangle' });
  scatter('maxima', sets, axis('A'), axis('log10 x'));
}

function drawDistribution(id, key, names, title) {
  const bins = Math.max(...tables.bins.map((row) => row.bin)) + 1;
  const datasets = names.map((name, i) => {
    const own = tables.bins.filter((row) => row[key] === name);
    const data = Array.from({ length: bins }, (_, bin) => {
      const rows = sum(own.filter((row) => row.bin === bin));
      return { x: (bin + 0.5) * binWidth, y: 100 * rows / sum(own), rows };
    });
    return { label: name, total: sum(own), data, borderColor: COLOURS[i], backgroundColor: COLOURS[i], borderWidth: 1.5, pointRadius: 0 };
  });
  const callbacks = {
    title: ([{ raw }]) => `${(raw.x - binWidth / 2).toFixed(2)} to ${(raw.x + binWidth / 2).toFixed(2)}`,
    label: ({ dataset, raw }) => `${dataset.label}: ${grouped(raw.rows)} (${raw.y.toFixed(2)}%)`,
  };
  new Chart(id, {
    type: 'line',
    data: { datasets: datasets.filter((set) => set.total > 0 && set.label !== 'two') },
    options: {
      scales: { x: axis('log10 x / √A', { type: 'linear' }), y: axis('% of its kind', { type: 'logarithmic', min: 0.01, max: 100, ticks: { callback: powerOfTen } }) },
      interaction: { mode: 'index', intersect: false },
      plugins: { title: { display: true, text: title }, tooltip: { callbacks } },
    },
  });
}

function drawForms() {
  const ofClass = (name) => tables.bins.filter((row) => row.aClass === name);
  const labels = CLASSES.filter((name) => name !== 'two' && ofClass(name).length > 0);
  const datasets = FORMS.map((form, i) => {
    const rows = labels.map((name) => sum(ofClass(name).filter((row) => row.form === form)));
    return { label: form, rows, data: rows.map((n, j) => 100 * n / sum(ofClass(labels[j]))), backgroundColor: COLOURS[i] };
  });
  const label = ({ dataset, dataIndex, raw }) => `form ${dataset.label}: ${grouped(dataset.rows[dataIndex])} (${raw.toFixed(2)}%)`;
  new Chart('forms', {
    type: 'bar',
    data: { labels, datasets },
    options: {
      indexAxis: 'y',
      scales: { x: axis('% of the class', { stacked: true, max: 100 }), y: { stacked: true } },
      plugins: { title: { display: true, text: 'The five forms within each class' }, tooltip: { callbacks: { label } } },
    },
  });
}

function drawBars(id, title, amounts, x) {
  const shown = Object.entries(amounts).filter(([, amount]) => amount > 0);
  new Chart(id, {
    type: 'bar',
    data: { labels: shown.map(([name]) => name), datasets: [{ data: shown.map(([, amount]) => amount), backgroundColor: COLOURS[0] }] },
    options: {
      indexAxis: 'y',
      scales: { x },
      interaction: { mode: 'index', axis: 'y', intersect: false },
      plugins: { legend: { display: false }, title: { display: true, text: title } },
    },
  });
}

if (tables.records.length > 0) drawRecords(tables.records);
if (tables.localMaxima.length > 0) drawMaxima(tables.localMaxima);
if (tables.bins.length > 0) {
  show('sizes-part');
  document.getElementById('counted').textContent = tables.sampled
    ? `These charts count a sample: ${grouped(sum(tables.bins))} rows in evenly spaced windows of A.`
    : `These charts count all ${grouped(sum(tables.bins))} stored rows.`;
  drawDistribution('by-class', 'aClass', CLASSES, 'By class of A');
  drawDistribution('by-form', 'form', FORMS, 'By form');
  drawForms();
}
drawBars('time', `By the clock (the pieces took ${grouped(Math.round(timings.taskSeconds))} s over all cores)`, {
  'starting Spark': timings.startupSeconds,
  'finding thresholds': timings.thresholdSeconds,
  'scanning pieces': timings.scanSeconds,
  'maxima tables': timings.tablesSeconds,
}, axis('seconds'));
drawBars('fates', 'What became of each A', {
  'square': counts.squares,
  'solved': counts.solved,
  'excluded by genus': counts.excludedByGenus,
  'excluded by small primes': counts.excludedBySmallPrimes,
  'excluded by a witness': counts.excludedByWitness,
  'skipped without proof': counts.skippedByHeuristic,
}, axis('values of A', { type: 'logarithmic', min: 0.5, ticks: { callback: powerOfTen, maxRotation: 0 } }));
