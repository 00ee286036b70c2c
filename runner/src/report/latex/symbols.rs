//! The characters beyond ASCII that LaTeX's default fonts have.

/// Each is followed by its command in mathematics.
const IN_MATHEMATICS: &str = r"α \alpha β \beta γ \gamma δ \delta ε \varepsilon ϵ \epsilon ζ \zeta η \eta θ \theta
    ϑ \vartheta ι \iota κ \kappa λ \lambda μ \mu µ \mu ν \nu ξ \xi ο o π \pi ρ \rho σ \sigma ς \varsigma τ \tau
    υ \upsilon φ \varphi ϕ \phi χ \chi ψ \psi ω \omega Γ \Gamma Δ \Delta ∆ \Delta Θ \Theta Λ \Lambda Ξ \Xi Π \Pi
    Σ \Sigma Υ \Upsilon Φ \Phi Ψ \Psi Ω \Omega − - ± \pm ∓ \mp × \times ÷ \div · \cdot ⋅ \cdot ∘ \circ • \bullet ∗ \ast
    ★ \star ≤ \leq ≥ \geq ⩽ \leq ⩾ \geq ≠ \neq ≈ \approx ∼ \sim ≃ \simeq ≡ \equiv ∝ \propto ≪ \ll ≫ \gg ∞ \infty
    √ \surd ∂ \partial ∇ \nabla ∑ \Sigma ∏ \Pi ∫ \smallint ∈ \in ∉ \notin ⊂ \subset ⊆ \subseteq ⊃ \supset ⊇ \supseteq
    ∪ \cup ∩ \cap ∅ \emptyset ∀ \forall ∃ \exists ¬ \neg ∧ \wedge ∨ \vee ⊕ \oplus ⊗ \otimes → \rightarrow ← \leftarrow
    ↔ \leftrightarrow ↑ \uparrow ↓ \downarrow ⇒ \Rightarrow ⇐ \Leftarrow ⇔ \Leftrightarrow ↦ \mapsto ⌊ \lfloor ⌋ \rfloor
    ⌈ \lceil ⌉ \rceil ⟨ \langle ⟩ \rangle ‖ \| ℓ \ell † \dagger ‡ \ddagger § \mathsection ′ ' ° ^\circ ⁰ ^0 ¹ ^1 ² ^2
    ³ ^3 ⁴ ^4 ⁵ ^5 ⁶ ^6 ⁷ ^7 ⁸ ^8 ⁹ ^9 ⁺ ^+ ⁻ ^- ⁿ ^n ₀ _0 ₁ _1 ₂ _2 ₃ _3 ₄ _4 ₅ _5 ₆ _6 ₇ _7 ₈ _8 ₉ _9";

/// The same in text.
const IN_TEXT: &str = r"ß \ss æ \ae Æ \AE œ \oe Œ \OE ø \o Ø \O ł \l Ł \L ı \i … \ldots – -- — --- ‘ ` ’ ' “ `` ” ''
    ¡ !` ¿ ?` đ \mbox{\rlap{\kern.22em\raisebox{.8ex}{-}}d} Đ \mbox{\rlap{\raisebox{.3ex}{-}}D}";

fn look_up(list: &'static str, wanted: char) -> Option<&'static str> {
    let mut words = list.split_whitespace();
    std::iter::from_fn(|| words.next().zip(words.next()))
        .find(|(c, _)| c.starts_with(wanted))
        .map(|(_, command)| command)
}

/// What prints `c`, whatever stands before and after it.
pub(super) fn symbol(c: char) -> Option<String> {
    let in_mathematics = look_up(IN_MATHEMATICS, c).map(|command| format!("${command}$"));
    in_mathematics.or_else(|| look_up(IN_TEXT, c).map(|command| format!("{{{command}}}")))
}

/// The command that puts the combining `mark` above a letter.
pub(super) fn accent_above(mark: char) -> Option<&'static str> {
    Some(match mark {
        '\u{300}' => r"\`",
        '\u{301}' => r"\'",
        '\u{302}' => r"\^",
        '\u{303}' => r"\~",
        '\u{304}' => r"\=",
        '\u{306}' => r"\u",
        '\u{307}' => r"\.",
        '\u{308}' => "\\\"",
        '\u{30a}' => r"\r",
        '\u{30b}' => r"\H",
        '\u{30c}' => r"\v",
        _ => return None,
    })
}

/// The same below a letter. The fonts have no ogonek and no comma below, for which a cedilla is the nearest.
pub(super) fn accent_below(mark: char) -> Option<&'static str> {
    match mark {
        '\u{323}' => Some(r"\d"),
        '\u{326}' | '\u{327}' | '\u{328}' => Some(r"\c"),
        '\u{331}' => Some(r"\b"),
        _ => None,
    }
}

#[cfg(test)]
pub(crate) fn all() -> String {
    let symbols = [IN_MATHEMATICS, IN_TEXT].into_iter().flat_map(|list| list.split_whitespace().step_by(2));
    symbols.collect::<Vec<_>>().join(" ")
}
