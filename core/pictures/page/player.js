// Turns the pages of a lesson. Texts go in as text, and pictures are parsed as SVG, never as HTML.
"use strict";

const STEP_INTERVAL_MS = 1500;
const SPEEDS = [0.5, 1, 2, 4, 8, 16];
const STRIDES = ["start", "back", "into", "over", "out", "sphere", "verdict"];
const VIEWS = ["table", "sequence", "graph"];

// As in the window.
const KEYS = {
  " ": "play", k: "play",
  ArrowRight: "into", i: "into", PageDown: "into",
  ArrowLeft: "back", PageUp: "back",
  o: "over", u: "out", s: "sphere", S: "backSphere",
  Home: "start", End: "verdict",
  e: "track", v: "view", ">": "faster", "<": "slower",
};

const element = (id) => document.getElementById(id);
const lesson = JSON.parse(element("lesson").textContent);

let current = 0;
// Where each track was left: the steps, and the evidence.
const places = [0, lesson.steps];
let speed = SPEEDS.indexOf(1);
// Of the evidence.
let view = VIEWS[0];
let clock = null;

const inEvidence = () => current >= lesson.steps;
const getFirst = () => (inEvidence() ? lesson.steps : 0);
const getLast = () => (inEvidence() ? lesson.pages.length : lesson.steps) - 1;

function make(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

function makePicture(number) {
  const pieces = lesson.pictures[number].split(" ").map((piece) => lesson.pieces[piece]);
  return new DOMParser().parseFromString(pieces.join(""), "image/svg+xml").documentElement;
}

function showAutomata(page) {
  element("states").replaceChildren(...page.roster.flatMap(([name, value, changes]) => {
    const holding = make("dd", value);
    holding.classList.toggle("changed", changes);
    return [make("dt", name), holding];
  }));
  element("cards").replaceChildren(...page.cards
    .map(([name, picture]) => make("figure", make("figcaption", name), makePicture(picture))));
}

function showPictures(page) {
  const shown = view in page ? { chart: page[view] } : page;

  for (const id of ["chart", "legend", "overview"]) {
    element(id).replaceChildren(id in shown ? makePicture(shown[id]) : "");
  }
  element("notice").textContent = shown.notice ?? "";
  element("views").hidden = !("table" in page);
  for (const id of VIEWS) {
    element(id).setAttribute("aria-pressed", id === view);
  }
}

function showControls() {
  for (const stride of STRIDES) {
    element(stride).disabled = lesson.pages[current][stride] === current;
  }
  element("play").textContent = clock ? lesson.words.pause : lesson.words.play;
  element("steps").disabled = lesson.steps === 0;
  element("steps").setAttribute("aria-pressed", !inEvidence());
  element("evidence").setAttribute("aria-pressed", inEvidence());
  element("position").max = getLast() - getFirst();
  element("position").value = current - getFirst();
}

function turnTo(number) {
  const page = lesson.pages[number];

  current = number;
  places[Number(inEvidence())] = number;
  for (const id of ["count", "stack", "rule", "headline", "sentence"]) {
    element(id).textContent = page[id];
  }
  showPictures(page);
  showAutomata(page);
  showControls();
}

function setPlaying(playing) {
  clearInterval(clock);
  clock = playing ? setInterval(advance, STEP_INTERVAL_MS / SPEEDS[speed]) : null;
  showControls();
}

function advance() {
  turnTo(Math.min(current + 1, getLast()));
  if (current === getLast()) {
    setPlaying(false);
  }
}

function pauseAt(number) {
  setPlaying(false);
  turnTo(number);
}

function changeSpeed(by) {
  speed = Math.max(0, Math.min(speed + by, SPEEDS.length - 1));
  setPlaying(clock !== null);
}

const COMMANDS = {
  play() {
    if (!clock && current === getLast()) {
      turnTo(getFirst());
    }
    setPlaying(!clock);
  },
  steps: () => pauseAt(places[0]),
  evidence: () => pauseAt(places[1]),
  track: () => run(inEvidence() && lesson.steps > 0 ? "steps" : "evidence"),
  view: () => run(VIEWS[(VIEWS.indexOf(view) + 1) % VIEWS.length]),
  faster: () => changeSpeed(1),
  slower: () => changeSpeed(-1),
};

function run(command) {
  if (command in COMMANDS) {
    COMMANDS[command]();
  } else if (VIEWS.includes(command)) {
    view = command;
    turnTo(current);
  } else {
    pauseAt(lesson.pages[current][command]);
  }
}

function begin() {
  document.title = lesson.introduction || lesson.formula;
  document.documentElement.lang = lesson.words.language;
  document.documentElement.classList.toggle("dark", lesson.dark);
  element("formula").textContent = lesson.formula;
  element("introduction").textContent = lesson.introduction;
  element("chart").setAttribute("aria-label", lesson.words.chart);
  for (const button of document.querySelectorAll("button")) {
    const keys = Object.keys(KEYS).filter((key) => KEYS[key] === button.id && key !== " ");

    button.textContent = lesson.words[button.id];
    button.title = keys.join(", ") || (VIEWS.includes(button.id) ? "v" : "e");
    button.addEventListener("click", () => run(button.id));
  }
  element("position").addEventListener("input", (event) => {
    pauseAt(getFirst() + event.target.valueAsNumber);
  });
  document.addEventListener("keydown", (event) => {
    if (Object.hasOwn(KEYS, event.key) && !event.ctrlKey && !event.altKey && !event.metaKey) {
      event.preventDefault();
      run(KEYS[event.key]);
    }
  });
  turnTo(0);
}

begin();
