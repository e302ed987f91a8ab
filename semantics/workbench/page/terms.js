// The recording's terms: where each redex lies in its top-level form, and how a form is laid out.
//
// The data has these tables, whose rows refer to one another by index:
//   steps        [macro, level, place, is in an expansion, root, before, after or null]
//   roots        terms. A term is an atom, or [identity, shape, ...parts]
//   atoms        [kind, text, the step that introduced it or 0, occurrence]
//   occurrences  [place, [referent, ...]]
//   referents    [kind, level, the occurrence that binds it]
//   places       [FILE:LINE:COL, the text before, the text from there on]
"use strict";

const data = JSON.parse(document.getElementById("data").textContent);
const [DOTTED, VECTOR] = [1, 2];
const IDENTIFIER = 0;
const OMISSION = 2;

const atoms = data.atoms.map(([kind, text, step, occurrence]) => {
  const [place, referents] = kind === IDENTIFIER ? data.occurrences[occurrence] : [null, []];
  return {kind, text, step, occurrence, place, referents};
});
const omitted = {atom: {kind: OMISSION, text: "…", step: 0, referents: []}};

function tree(term, parent) {
  if (typeof term === "number") return {atom: atoms[term], parent};
  const node = {identity: term[0], shape: term[1], parent};
  node.parts = term.slice(2).map(part => tree(part, node));
  return node;
}

const keywordOf = node => node.parts?.[0]?.atom?.text;

// The lists of one top-level form that no step has yet rewritten. Of several copies, the leftmost comes first.
class Candidates {
  byIdentity = new Map();

  add(node) {
    if (!node.parts) return;
    if (keywordOf(node) !== "quote") node.parts.findLast(part => this.add(part));
    if (!this.byIdentity.has(node.identity)) this.byIdentity.set(node.identity, []);
    this.byIdentity.get(node.identity).push(node);
  }

  take(identity) {
    const copies = (identity && this.byIdentity.get(identity)) || [];
    while (copies.at(-1)?.isGone) copies.pop();
    return copies.pop();
  }
}

// Takes a redex out of its form, and says whether earlier steps rewrote parts of it.
function retire(redex) {
  let hasSteps = false;
  for (const pending = [redex]; pending.length > 0;) {
    const node = pending.pop();
    if (node.result) {
      hasSteps = true;
      pending.push(node.result);
    } else if (!node.isGone) {
      for (const part of node.parts ?? []) pending.push(part);
    }
    node.isGone = true;
  }
  return hasSteps;
}

// A step is hung on the node that it rewrites, so one tree holds a form at every stage.
function placeSteps() {
  const forms = new Map();
  return data.steps.map(([macro, level, place, isInExpansion, root, before, after], index) => {
    if (!forms.has(root)) {
      forms.set(root, new Candidates());
      if (root !== null) forms.get(root).add(tree(data.roots[root], null));
    }
    const candidates = forms.get(root);
    const own = tree(before, null);
    const redex = candidates.take(own.identity) ?? own;
    if (!retire(redex) && redex !== own) {
      Object.assign(redex, {shape: own.shape, parts: own.parts});
      for (const part of own.parts) part.parent = redex;
    }
    const result = after === null ? null : tree(after, redex.parent);
    if (result) {
      Object.assign(redex, {result, rewrittenAt: index});
      candidates.add(result);
    }
    return {number: index + 1, macro, level, place, isInExpansion, redex, result};
  });
}

// What `node` has become before the step with this index.
function stage(node, index) {
  while (node.result && node.rewrittenAt < index) node = node.result;
  return node;
}

const DEEPEST_VIEW = 150;
const MOST_ANCESTORS = 8;
const MOST_NEIGHBOURS = 12;
const NEIGHBOUR_BUDGET = 80;
const FOCUS_BUDGET = 6000;

// A view is a finite tree to be drawn: {node, atom} or {node, shape, parts}.
function viewOf(start, index, budget, depth = 0) {
  const node = stage(start, index);
  budget.left -= 1;
  if (node.atom) return {node, atom: node.atom};
  if (depth > DEEPEST_VIEW) return {...omitted};
  const parts = [];
  for (const part of node.parts) {
    if (budget.left <= 0) return {node, shape: node.shape === VECTOR ? VECTOR : 0, parts: [...parts, {...omitted}]};
    parts.push(viewOf(part, index, budget, depth + 1));
  }
  return {node, shape: node.shape, parts};
}

// `focus` in the place of the step's redex, inside the nearest forms around it.
function inContext(focus, step) {
  const index = step.number - 1;
  let view = focus;
  let inner = step.redex;
  for (let count = 0; inner.parent && count < MOST_ANCESTORS; count += 1) {
    const outer = inner.parent;
    const at = outer.parts.findIndex(part => stage(part, index) === inner);
    if (at < 0) break;
    const parts = [];
    outer.parts.forEach((part, position) => {
      const distance = Math.abs(position - at);
      if (distance === 0) parts.push(view);
      else if (position === 0 || distance <= MOST_NEIGHBOURS) parts.push(viewOf(part, index, {left: NEIGHBOUR_BUDGET}));
      else if (distance === MOST_NEIGHBOURS + 1) parts.push({...omitted});
    });
    view = {node: outer, shape: outer.shape, parts};
    inner = outer;
  }
  return {view, isWhole: !inner.parent};
}

// Keywords whose first operand stays beside them, and whose others are a body.
const BODY_KEYWORD = /^(def.*|let.*|.*-let|lambda|case|do|guard|parameterize|syntax-rules|unless|when|while|with-.*|setq)$/;
const PREFIXES = new Map([["quote", "'"], ["quasiquote", "`"], ["unquote", ","], ["unquote-splicing", ",@"]]);
const LONGEST_HANGING_OPERATOR = 12;
const LEAST_FOCUS_WIDTH = 36;

function prefixOf(view) {
  return view.parts.length === 2 && view.shape === 0 ? PREFIXES.get(keywordOf(view)) : undefined;
}

function widthOf(view) {
  if (view.width !== undefined) return view.width;
  if (view.atom) return view.width = view.atom.text.length + (view.suffix?.length ?? 0);
  if (prefixOf(view)) return view.width = prefixOf(view).length + widthOf(view.parts[1]);
  const marks = view.shape === DOTTED ? 2 : view.shape === VECTOR ? 1 : 0;
  return view.width = view.parts.reduce((sum, part) => sum + widthOf(part) + 1, view.parts.length ? 1 : 2) + marks;
}

// How many parts stay on the first line of a broken list, and how far in the others stand.
function breaking(view, room) {
  const keyword = view.parts[0].atom?.kind === IDENTIFIER ? keywordOf(view) : undefined;
  if (keyword === undefined) return {kept: 1, indent: 1};
  if (keyword === "let" && view.parts[1]?.atom) return {kept: 3, indent: 2};
  if (BODY_KEYWORD.test(keyword)) return {kept: 2, indent: 2};
  const hangs = keyword.length <= LONGEST_HANGING_OPERATOR && room - keyword.length > 30;
  if (keyword === "begin" || keyword === "progn") return {kept: 1, indent: 2};
  return hangs ? {kept: 2, indent: keyword.length + 2} : {kept: view.parts[1]?.atom ? 2 : 1, indent: 2};
}

// Draws a view from `column`, within `width` columns, and gives the column where it ends.
function draw(view, into, column, width, drawAtom) {
  if (view.isFocus) {
    const mark = into.appendChild(document.createElement("mark"));
    return draw({...view, isFocus: false}, mark, column, Math.max(width, column + LEAST_FOCUS_WIDTH), drawAtom);
  }
  if (view.atom) {
    into.append(drawAtom(view));
    return column + widthOf(view);
  }
  if (prefixOf(view)) {
    into.append(prefixOf(view));
    return draw(view.parts[1], into, column + prefixOf(view).length, width, drawAtom);
  }
  const start = column + (view.shape === VECTOR ? 1 : 0);
  const fits = column + widthOf(view) <= width || view.parts.length === 0;
  const {kept, indent} = fits ? {kept: Infinity} : breaking(view, width - start);
  const fills = view.parts.every(part => part.atom);
  into.append(view.shape === VECTOR ? "#(" : "(");
  column = start + 1;
  view.parts.forEach((part, position) => {
    const staysBeside = position < kept || part.atom?.text === "..." || (fills && column + 1 + widthOf(part) < width);
    let gap = position === 0 ? "" : staysBeside ? " " : "\n" + " ".repeat(start + indent);
    if (view.shape === DOTTED && position === view.parts.length - 1) gap += ". ";
    into.append(gap);
    column = gap.startsWith("\n") ? gap.length - 1 : column + gap.length;
    column = draw(part, into, column, fits ? Infinity : width, drawAtom);
  });
  into.append(")");
  return column + 1;
}
