// The equations of R5RS 7.2.3 and 7.2.4, by the names that the machine gives them.
//
// In `text`, `backquotes` hold syntax, and «part|...» is the piece that a step with that part
// applies; a step with none applies «|...». `gloss` says the same in words, by part.

const NEW_PROCEDURE = "A new location gives the procedure its identity, and it keeps this ρ.";
const BRANCH_GLOSS = { "": "Evaluate the test first.", branch: "Any value but false selects the consequent." };

const EQUATIONS = {
  "E[[K]]": {
    text: "ℰ⟦K⟧ = λρκ . «|send (𝒦⟦K⟧) κ»",
    gloss: { "": "A constant goes straight to the continuation." },
  },
  "E[[I]]": {
    text: `ℰ⟦I⟧ = λρκ . «|hold (lookup ρ I)»
        (single («check|λε . ε = undefined → wrong “undefined variable”, send ε κ»))`,
    gloss: {
      "": "The environment gives the variable's location, and the store will give its value.",
      check: "The value goes on, unless the variable has none yet.",
    },
  },
  "E[[(E0 E*)]]": {
    text: `ℰ⟦\`(\`E₀ E*\`)\`⟧ = λρκ . «|ℰ*(permute (⟨E₀⟩ § E*)) ρ»
        («call|λε* . (λε* . applicate (ε* ↓ 1) (ε* † 1) κ) (unpermute ε*)»)`,
    gloss: {
      "": "Evaluate the operator and the operands, in some order.",
      call: "All the values are in: apply the first to the rest.",
    },
  },
  "E[[(lambda (I*) Γ* E0)]]": {
    text: `ℰ⟦\`(lambda (\`I*\`)\` Γ* E₀\`)\`⟧ = λρκ . λσ . new σ ∈ L →
    «|send» (⟨new σ | L, λε*κ′ . #ε* = #I* →
            tievals (λα* . (λρ′ . 𝒞⟦Γ*⟧ρ′ (ℰ⟦E₀⟧ρ′κ′)) (extends ρ I* α*)) ε*,
            wrong “wrong number of arguments”⟩ in E)
        «|κ (update (new σ | L) unspecified σ)», wrong “out of memory” σ`,
    gloss: { "": NEW_PROCEDURE },
  },
  "E[[(lambda (I* . I) Γ* E0)]]": {
    text: `ℰ⟦\`(lambda (\`I* \`.\` I\`)\` Γ* E₀\`)\`⟧ = λρκ . λσ . new σ ∈ L →
    «|send» (⟨new σ | L, λε*κ′ . #ε* ≥ #I* →
            tievalsrest (λα* . (λρ′ . 𝒞⟦Γ*⟧ρ′ (ℰ⟦E₀⟧ρ′κ′)) (extends ρ (I* § ⟨I⟩) α*)) ε* (#I*),
            wrong “too few arguments”⟩ in E)
        «|κ (update (new σ | L) unspecified σ)», wrong “out of memory” σ`,
    gloss: { "": NEW_PROCEDURE },
  },
  "E[[(lambda I Γ* E0)]]": {
    text: "ℰ⟦`(lambda` I Γ* E₀`)`⟧ = «|ℰ⟦`(lambda (.` I`)` Γ* E₀`)`⟧»",
    gloss: { "": NEW_PROCEDURE },
  },
  "E[[(if E0 E1 E2)]]": {
    text: `ℰ⟦\`(if\` E₀ E₁ E₂\`)\`⟧ = λρκ . «|ℰ⟦E₀⟧ ρ»
        (single («branch|λε . truish ε → ℰ⟦E₁⟧ρκ, ℰ⟦E₂⟧ρκ»))`,
    gloss: BRANCH_GLOSS,
  },
  "E[[(if E0 E1)]]": {
    text: `ℰ⟦\`(if\` E₀ E₁\`)\`⟧ = λρκ . «|ℰ⟦E₀⟧ ρ»
        (single («branch|λε . truish ε → ℰ⟦E₁⟧ρκ, send unspecified κ»))`,
    gloss: BRANCH_GLOSS,
  },
  "E[[(set! I E)]]": {
    text: `ℰ⟦\`(set!\` I E\`)\`⟧ = λρκ . «|ℰ⟦E⟧ ρ»
        (single («assign|λε . assign (lookup ρ I) ε (send unspecified κ)»))`,
    gloss: {
      "": "Evaluate the new value first. A top-level definition is an assignment too.",
      assign: "Find the variable's location, to put the value there.",
    },
  },
  "E*[[ ]]": {
    text: "ℰ*⟦ ⟧ = λρκ . «|κ⟨ ⟩»",
    gloss: { "": "No parts are left. Their values are now gathered, from the last to the first." },
  },
  "E*[[E0 E*]]": {
    text: `ℰ*⟦E₀ E*⟧ = λρκ . «|ℰ⟦E₀⟧ ρ»
        (single («operands|λε₀ . ℰ*⟦E*⟧ ρ» («prepend|λε* . κ (⟨ε₀⟩ § ε*)»)))`,
    gloss: {
      "": "Evaluate the next part of the call.",
      operands: "Keep this value, and go on to the remaining parts.",
      prepend: "Put a value that was kept in front of the later ones.",
    },
  },
  "C[[ ]]": {
    text: "𝒞⟦ ⟧ = λρθ . «|θ»",
    gloss: { "": "No commands are left, so the last expression is next, with the same continuation." },
  },
  "C[[Γ0 Γ*]]": {
    text: "𝒞⟦Γ₀ Γ*⟧ = λρθ . «|ℰ⟦Γ₀⟧ ρ» («commands|λε* . 𝒞⟦Γ*⟧ρθ»)",
    gloss: { "": "Evaluate a command for its effect.", commands: "Discard the values, and go on." },
  },
  wrong: {
    text: "«|wrong» : X → C",
    gloss: { "": "The continuation is abandoned, and the error is the answer." },
  },
  hold: {
    text: "hold = λακσ . «|send (σα ↓ 1) κσ»",
    gloss: { "": "Read a location of the store." },
  },
  assign: {
    text: "assign = λαεθσ . «|θ (update αεσ)»\nupdate = λαεσ . σ[⟨ε, true⟩/α]",
    gloss: { "": "Change a location of the store." },
  },
  tievals: {
    text: `tievals = λψε*σ . #ε* = 0 → ψ⟨ ⟩σ,
        new σ ∈ L → «|tievals (λα* . ψ(⟨new σ | L⟩ § α*)) (ε* † 1)
                (update (new σ | L) (ε* ↓ 1) σ)»,
        wrong “out of memory” σ`,
    gloss: { "": "Each argument gets a new location, and these extend the procedure's own ρ." },
  },
  tievalsrest: {
    text: `tievalsrest = λψε*ν . «|list (dropfirst ε*ν)»
        (single («tie|λε . tievals ψ ((takefirst ε*ν) § ⟨ε⟩)»))`,
    gloss: { "": "The extra arguments, as a list, become the last argument." },
  },
  applicate: {
    text: "applicate = λεε*κ . ε ∈ F → «|(ε | F ↓ 2) ε*κ», wrong “bad procedure”",
    gloss: { "": "The procedure is given its arguments and the continuation of the call." },
  },
  list: {
    text: `list = λε*κ . «|#ε* = 0 → send null κ,
        list (ε* † 1)» (single («cons|λε . cons ⟨ε* ↓ 1, ε⟩ κ»))`,
    gloss: { "": "A list is built from its end." },
  },
  cons: {
    text: `cons = twoarg (λε₁ε₂κσ . new σ ∈ L →
        (λσ′ . new σ′ ∈ L → «|send (⟨new σ | L, new σ′ | L, true⟩ in E) κ» (update (new σ′ | L) ε₂σ′),
                wrong “out of memory” σ′)
        (update (new σ | L) ε₁σ), wrong “out of memory” σ)`,
    gloss: { "": "A pair is two new locations." },
  },
  less: {
    text: `less = twoarg (λε₁ε₂κ . (ε₁ ∈ R ∧ ε₂ ∈ R) → «|send (ε₁ | R < ε₂ | R → true, false) κ»,
        wrong “non-numeric argument to \`<\`”)`,
  },
  add: {
    text: `add = twoarg (λε₁ε₂κ . (ε₁ ∈ R ∧ ε₂ ∈ R) → «|send ((ε₁ | R + ε₂ | R) in E) κ»,
        wrong “non-numeric argument to \`+\`”)`,
  },
  car: { text: "car = onearg (λεκ . ε ∈ Eₚ → «|hold (ε | Eₚ ↓ 1) κ», wrong “non-pair argument to `car`”)" },
  cdr: { text: "cdr = onearg (λεκ . ε ∈ Eₚ → «|hold (ε | Eₚ ↓ 2) κ», wrong “non-pair argument to `cdr`”)" },
  setcar: {
    text: `setcar = twoarg (λε₁ε₂κ . ε₁ ∈ Eₚ → (ε₁ | Eₚ ↓ 3) → «|assign (ε₁ | Eₚ ↓ 1) ε₂ (send unspecified κ)»,
        wrong “immutable argument to \`set-car!\`”, wrong “non-pair argument to \`set-car!\`”)`,
  },
  eqv: {
    text: `eqv = twoarg (λε₁ε₂κ . (ε₁ ∈ M ∧ ε₂ ∈ M) → send (ε₁ | M = ε₂ | M → true, false) κ, …
        (ε₁ ∈ F ∧ ε₂ ∈ F) → send ((ε₁ | F ↓ 1) = (ε₂ | F ↓ 1) → true, false) κ, send false κ)`,
  },
  apply: {
    text: `apply = twoarg (λε₁ε₂κ . ε₁ ∈ F → «|valueslist ⟨ε₂⟩» («apply|λε* . applicate ε₁ε*κ»),
        wrong “bad procedure argument to \`apply\`”)`,
    gloss: { "": "The elements of the list have become the arguments." },
  },
  valueslist: {
    text: `valueslist = onearg (λεκ . ε ∈ Eₚ →
        cdr ⟨ε⟩ («cdr|λε* . valueslist ε*» («car|λε* . car ⟨ε⟩» (single («join|λε . κ (⟨ε⟩ § ε*)»)))),
        ε = null → κ⟨ ⟩, wrong “non-list argument to \`values-list\`”)`,
    gloss: { "": "A list in the store is spread out into a sequence of values." },
  },
  cwcc: {
    text: `cwcc = onearg (λεωκ . ε ∈ F → (λσ . new σ ∈ L →
        «|applicate ε ⟨⟨new σ | L, λε*ω′κ′ . travel ω′ω (κε*)⟩ in E⟩ ωκ»
          (update (new σ | L) unspecified σ),
        wrong “out of memory” σ), wrong “bad procedure argument”)`,
    gloss: {
      "": "κ and the dynamic point ω become a procedure, which will ignore the κ′ of its own call.",
    },
  },
  travel: {
    text: `travel = λω₁ω₂ . «|travelpath ((pathup ω₁ (commonancest ω₁ω₂)) §
        (pathdown (commonancest ω₁ω₂) ω₂))»`,
    gloss: { "": "The jump leaves extents up to the point that both ends share, then enters others." },
  },
  travelpath: {
    text: `travelpath = λπ*θ . #π* = 0 → «arrive|θ»,
        «|((π* ↓ 1) ↓ 2) ⟨ ⟩ ((π* ↓ 1) ↓ 1)» («travel|λε* . travelpath (π* † 1) θ»)`,
    gloss: {
      "": "The next before or after thunk on the path runs, outside its own extent.",
      travel: "The thunk's values are dropped, and the jump goes on.",
      arrive: "No thunk is left, so the continuation gets its values.",
    },
  },
  dynamicwind: {
    text: `dynamicwind = threearg (λε₁ε₂ε₃ωκ . (ε₁ ∈ F ∧ ε₂ ∈ F ∧ ε₃ ∈ F) →
        «|applicate ε₁ ⟨ ⟩ ω» («enter|λζ* .» «inside|applicate ε₂ ⟨ ⟩ ((ε₁ | F, ε₃ | F, ω) in P)»
          («leave|λε* .» «outside|applicate ε₃ ⟨ ⟩ ω» («return|λζ* . κε*»))),
        wrong “bad procedure argument”)`,
    gloss: {
      "": "Call the before thunk. This equation is from R7RS: R5RS has none for dynamic-wind.",
      enter: "The before thunk's values are dropped.",
      inside: "The body runs at a new dynamic point, which holds the other two thunks.",
      leave: "The body's values are kept until the after thunk has run.",
      outside: "The after thunk runs back at the outer point.",
      return: "The after thunk's values are dropped, and the body's are returned.",
    },
  },
  values: { text: "values = λε*κ . «|κε*»" },
  cwv: {
    text: "cwv = twoarg (λε₁ε₂κ . «|applicate ε₁ ⟨ ⟩» («consume|λε* . applicate ε₂ ε* κ»))",
    gloss: { "": "Call the producer.", consume: "Its values are the consumer's arguments." },
  },
  answer: {
    text: "«answer|λε*σ .» «|ε*» in A",
    gloss: { "": "The last continuation makes its values the answer." },
  },
  primitive: {
    text: "λε*κσ . «|send (f ε* σ) κ» σ",
    gloss: { "": "A procedure f of chapter 6, for which section 7.2 has no equation." },
  },
  prelude: {
    text: "…",
    gloss: { "": "Work inside a library procedure. Trace with --prelude to see its steps." },
  },
};

const OUTSIDE_THE_REPORT = { text: "…", gloss: { "": "A step that section 7.2 does not describe." } };

// The λ that each kind of frame is, in short.
const FRAME_LAMBDAS = {
  check: "λε . ε = undefined → wrong …, send ε κ",
  call: "λε* . applicate (ε* ↓ 1) (ε* † 1) κ",
  branch: "λε . truish ε → …",
  assign: "λε . assign (lookup ρ I) ε …",
  operands: "λε₀ . ℰ*⟦E*⟧ ρ …",
  prepend: "λε* . κ (⟨ε₀⟩ § ε*)",
  commands: "λε* . 𝒞⟦Γ*⟧ρθ",
  cons: "λε . cons ⟨ε* ↓ 1, ε⟩ κ",
  apply: "λε* . applicate ε₁ε*κ",
  consume: "λε* . applicate ε₂ε*κ",
  tie: "λε . tievals ψ …",
  enter: "λζ* . applicate ε₂ ⟨ ⟩ …",
  leave: "λε* . applicate ε₃ ⟨ ⟩ ω …",
  return: "λζ* . κε*",
  travel: "λε* . travelpath (π* † 1) θ",
};

// Odd pieces of the split are marked with their part, and the others are plain.
function typeset(text, part) {
  const setPiece = (piece) =>
    piece.split("`").map((run, index) => (index % 2 === 0 ? run : element("code", run)));
  return text.split(/[«»]/).flatMap((piece, index) => {
    if (index % 2 === 0) {
      return setPiece(piece);
    }
    const bar = piece.indexOf("|");
    const nodes = setPiece(piece.slice(bar + 1));
    return piece.slice(0, bar) === part ? [element("mark", ...nodes)] : nodes;
  });
}

// Strings among the children become text nodes, so a program's text is never markup.
function element(tag, ...children) {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

// `applicate` goes on to a procedure of 7.2.4 in the same step, so both equations are shown.
function explainStep(step) {
  const equation = EQUATIONS[step.equation] ?? OUTSIDE_THE_REPORT;
  const callee = step.equation === "applicate" ? EQUATIONS[step.part] : undefined;
  const nodes = callee
    ? [...typeset(equation.text, ""), "\n", ...typeset(callee.text, "")]
    : typeset(equation.text, step.part);
  return { nodes, gloss: equation.gloss?.[step.part] ?? equation.gloss?.[""] ?? "" };
}
