package mathml_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/patois/patois/dialects/twig/internal/htmltree"
	"github.com/patois/patois/dialects/twig/internal/htmltree/htmltreetest"
	"github.com/patois/patois/dialects/twig/internal/mathml"
)

func TestTeX(t *testing.T) {
	const x, two = "<mi>x</mi>", "<mn>2</mn>"
	for content, want := range map[string]string{
		"<msup>" + x + two + "</msup><mo>≤</mo><mi>α</mi>":                 `x^{2} \leq \alpha`,
		"<mroot>" + x + two + "</mroot>":                                   `\sqrt[2]{x}`,
		"<mfrac>" + x + "</mfrac>":                                         `\frac{x}{}`,
		"<munderover><mo>∑</mo>" + x + two + "</munderover>":               `\sum_{x}^{2}`,
		"<mover>" + x + "<mo>^</mo></mover>":                               `\hat{x}`,
		"<msub><mrow>" + x + x + "</mrow>" + two + "</msub>":               `{x x}_{2}`,
		"<mrow><mo>{</mo>" + x + "<mo>}</mo></mrow>":                       `\left\{x\right\}`,
		"<mfenced>" + x + two + "</mfenced><mtext>if</mtext>":              `\left(x, 2\right) \text{if}`,
		"<mtable><mtr><mtd>" + x + "</mtd><mtd>" + two + "</mtd></mtable>": `\begin{matrix} x & 2 \end{matrix}`,
		`<mi mathvariant="double-struck">R</mi>`:                           `\mathbb{R}`,
		x + `<annotation encoding="application/x-tex"> y </annotation>`:    `y`,
	} {
		math := htmltree.Find(htmltreetest.Parse(t, "<math>"+content+"</math>"), htmltree.Named("math"))
		assert.Equal(t, want, mathml.TeX(math), content)
	}
}
