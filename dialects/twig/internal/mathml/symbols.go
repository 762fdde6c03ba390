package mathml

import (
	"strings"
	"sync"
	"unicode/utf8"
)

// symbolTable has each sign directly before the name of its TeX command.
const symbolTable = `
	αalpha βbeta γgamma δdelta ϵepsilon εvarepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa λlambda μmu νnu ξxi
	πpi ρrho σsigma τtau υupsilon ϕphi φvarphi χchi ψpsi ωomega
	ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega
	±pm ∓mp ×times ÷div ·cdot ⋅cdot ∘circ ∗ast ⊕oplus ⊗otimes ∧land ∨lor ¬neg ∩cap ∪cup ∖setminus
	≠neq ≤leq ≥geq ≪ll ≫gg ≈approx ≡equiv ∼sim ≃simeq ≅cong ∝propto ⊥perp ∥parallel ∣mid
	∈in ∉notin ⊂subset ⊃supset ⊆subseteq ⊇supseteq ∅emptyset ∀forall ∃exists
	→rightarrow ←leftarrow ↔leftrightarrow ⇒Rightarrow ⇐Leftarrow ⇔Leftrightarrow ↦mapsto
	∑sum ∏prod ∫int ∬iint ∮oint ∂partial ∇nabla ∞infty ℏhbar ℓell ′prime ∠angle
	…ldots ⋯cdots ⋮vdots ⋱ddots ⟨langle ⟩rangle ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil \backslash`

var commandNames = sync.OnceValue(func() map[rune]string {
	names := map[rune]string{}
	for entry := range strings.FieldsSeq(symbolTable) {
		sign, size := utf8.DecodeRuneInString(entry)
		names[sign] = entry[size:]
	}
	return names
})

// symbols writes the signs in text as TeX commands.
func symbols(text string) string {
	var tex strings.Builder
	for _, r := range text {
		name, isCommand := commandNames()[r]
		switch {
		case isCommand:
			tex.WriteString(`\` + name + " ")
		case r == '−':
			tex.WriteByte('-')
		case r >= '\u2061' && r <= '\u2064': // invisible operators, such as the product in "ab"
		case strings.ContainsRune("{}%#&$_", r):
			tex.WriteString(`\` + string(r))
		default:
			tex.WriteRune(r)
		}
	}
	return strings.TrimSuffix(tex.String(), " ")
}
