// Formulas that have one reading: a part of what the grader reads (quantities/typed/formulas.py).
// A tree is [kind, ...parts]. `words` gives the name, or the function with its "(", that a word stands for.

// The grader prefers the fewest symbols. From five on, another name of the problem might be preferred.
const MOST_RUN_TOGETHER = 4;

function cutsOf(run, words, most) {
  if (!run) return [[]];
  const starts = most ? Object.keys(words).filter((word) => run.startsWith(word)) : [];
  return starts.flatMap((word) => cutsOf(run.slice(word.length), words, most - 1).map((cut) => [words[word], ...cut]));
}

function tokensOf(text, words) {
  const doubtful = Object.keys(words).find((word) => !words[word] && text.includes(word)) ?? /\d[eE][-+]?\d/.exec(text)?.[0];
  if (doubtful) throw unsure("unknown_symbol", doubtful);
  return (text.match(/\d+(?:[.,]\d+)?|[A-Za-z√][A-Za-z0-9']*|[.·]\d|[^ ]/gu) ?? []).flatMap((piece) => {
    if (/^\d/.test(piece)) return [["number", piece.replace(",", ".")]];
    if (/^[-+*/^().·]$/.test(piece)) return [[piece.replace("·", ".")]];
    if (/^·\d$/.test(piece)) throw unsure("unknown_symbol", piece);
    const [best, next] = cutsOf(piece, words, MOST_RUN_TOGETHER).sort((one, other) => one.length - other.length);
    if (!best || next?.length === best.length) throw unsure("unknown_symbol", piece);
    return best.map((word) => (word.endsWith("(") ? ["function", word.slice(0, -1)] : ["name", word]));
  });
}

function treeOf(tokens) {
  let depth = 0;
  const take = (...kinds) => (kinds.includes(tokens[0]?.[0]) ? tokens.shift() : undefined);
  const times = (factors) => (factors.length > 1 ? ["product", ...factors] : factors[0]);
  const fail = (reason) => {
    throw unsure(reason);
  };

  function sum() {
    let tree = take("+", "-")?.[0] === "-" ? ["negative", product()] : product();
    for (let sign; (sign = take("+", "-")); ) tree = ["sum", tree, sign[0], product()];
    return tree;
  }
  function product() {
    const above = run(), below = [];
    for (let sign; (sign = take("*", "/")); ) {
      const factors = run();
      if (sign[0] === "/" && factors.length > 1) fail("denominator");
      (sign[0] === "/" ? below : above).push(...factors);
    }
    return below.length ? ["fraction", times(above), times(below)] : times(above);
  }
  function run() {
    const factors = [power()];
    while (take(".") || ["name", "function", "("].includes(tokens[0]?.[0])) factors.push(power());
    return factors;
  }
  function power() {
    const base = atom();
    if (!take("^")) return base;
    const exponent = take("-") ? ["negative", atom()] : atom();
    // A large exponent is a slip, which the grader refuses.
    if (exponent.flat(Infinity).some((part) => part > 30)) fail("malformed");
    return ["power", base, exponent];
  }
  function atom() {
    const [kind, text] = take("number", "name", "function", "(") ?? fail("malformed");
    if (kind === "number" || kind === "name") return [kind, text];
    if ((kind === "function" && !take("(")) || ++depth > 6) fail("malformed");
    const inside = sum();
    if (!take(")")) fail("malformed");
    depth--;
    return kind === "function" ? ["call", text, inside] : inside;
  }

  const tree = sum();
  return tokens.length ? fail("malformed") : tree;
}

function readFormula(typed, words, signs) {
  if (typed.length > 200) return unsure("too_long");
  const raised = tidied(typed, {}).replace(/[⁺⁻]?[⁰¹²³⁴-⁹]+/g, (run) => `^(${lowered(run)})`);
  if (/^[-_./ ]*$/.test(raised)) return { status: "blank" };
  const text = tidied(raised.replace(/\*\*/g, "^"), signs).replace(/^[A-Za-z][A-Za-z0-9']* ?=/, "");
  // The grader has rules of its own for `l^2_1`, `x_(a)`, `^1/2`, `Delta T` and `pi()`.
  const special = /\^\d[_₀-₉]|_[([]/.exec(raised) ?? /\^1\/|Delta /.exec(text);
  if (special) return unsure("unknown_symbol", special[0].trim());
  try {
    const tokens = tokensOf(text, words), hasName = tokens.some(([kind, name]) => kind === "name" && name !== "pi");
    const tree = treeOf(tokens);
    return hasName ? { status: "read", tree } : unsure("not_a_formula");
  } catch (fault) {
    if (fault.status) return fault;
    throw fault;
  }
}

// Only digits and the form's own symbols go into this markup, never the text as typed.
function formulaMarkup(tree, symbols, decimalSign) {
  const row = (...parts) => `<mrow>${parts.join("")}</mrow>`;
  const bracketed = (inner) => row("<mo>(</mo>", markup(inner), "<mo>)</mo>");
  const term = (inner) => (["sum", "negative"].includes(inner[0]) ? bracketed(inner) : markup(inner));
  function markup([kind, ...parts]) {
    const [first, second, third] = parts;
    if (kind === "number") return `<mn>${first.replace(".", decimalSign)}</mn>`;
    if (kind === "name") return row(symbols[first].replace(/<\/?math[^>]*>/g, ""));
    if (kind === "negative") return row("<mo>−</mo>", term(first));
    if (kind === "sum") return row(markup(first), second === "-" ? "<mo>−</mo>" : "<mo>+</mo>", term(third));
    if (kind === "product") return row(parts.map(term).join("<mo>·</mo>"));
    if (kind === "fraction") return `<mfrac>${markup(first)}${markup(second)}</mfrac>`;
    if (kind === "power") return `<msup>${["name", "number"].includes(first[0]) ? markup(first) : bracketed(first)}${markup(second)}</msup>`;
    return first === "sqrt" ? `<msqrt>${markup(second)}</msqrt>` : row(`<mi>${first}</mi>`, bracketed(second));
  }
  return `<math displaystyle="true">${markup(tree)}</math>`;
}
