package page_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/patois/patois/dialects/twig"
	"github.com/patois/patois/dialects/twig/page"
	"github.com/patois/patois/interp"
)

const sentence = "The ferry leaves when the tide has turned, and not before. "

// fill repeats a unit up to a size. Each № in it becomes the number of the repeat.
func fill(unit string, size int) string {
	var filled strings.Builder
	for i := 0; filled.Len() < size; i++ {
		filled.WriteString(strings.ReplaceAll(unit, "№", strconv.Itoa(i)))
	}
	return filled.String()
}

// BenchmarkContent reads {{content}} from pages of several shapes, each in two
// sizes. Time is in line with size if the two have the same MB/s.
func BenchmarkContent(b *testing.B) {
	template := parse(b, "{{content}}", interp.Limits{})
	for _, shape := range []struct {
		name string
		make func(size int) string
	}{
		{name: "article", make: func(size int) string {
			return "<article>" + fill(`<section class="part wide"><h2 id=s№>Part №</h2><p>`+strings.Repeat(sentence, 5)+
				`<a href="/p/№">More</a></p><img src=№.jpg alt=Boat><pre class=lang-go>a := №</pre>`+
				`<div class=share-bar><a href=/s>Share</a></div><ul><li>One<li><b>Two</b></ul></section>`, size)
		}},
		{name: "wide", make: func(size int) string { return fill(`<p class=line>Stop <b>№</b></p>`, size) }},
		{name: "deep", make: func(size int) string {
			return strings.Repeat(`<div class=box><section>`, 240) + fill("<p>"+sentence+"</p>", size)
		}},
		{name: "table", make: func(size int) string {
			return "<table>" + fill(`<tr><td>Stop №</td><td>North Quay</td></tr>`, size)
		}},
		{name: "footnotes", make: func(size int) string {
			notes := fill("<li id=n№>See the log of the harbour master.</li>\n", size/2)
			return fill(`<p>High tide.<sup><a href="#n№">№</a></sup></p>`, size/2) + "<ol>" + notes
		}},
		{name: "links", make: func(size int) string { return "<nav>" + fill(`<a href="/p/№">Stop №</a> `, size) }},
	} {
		for _, megabytes := range []int{1, 4} {
			b.Run(fmt.Sprintf("%s/%dMB", shape.name, megabytes), func(b *testing.B) {
				source := shape.make(megabytes << 20)
				b.SetBytes(int64(len(source)))
				for b.Loop() {
					got, err := template.RenderString(b.Context(), nil, twig.WithPage(page.New("https://a.example/", source)))
					require.NoError(b, err)
					require.Greater(b, len(got), len(source)/10)
				}
			})
		}
	}
}
