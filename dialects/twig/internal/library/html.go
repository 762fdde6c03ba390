package library

import (
	"github.com/patois/patois/interp"
)

func HtmlFilters() []interp.Func {
	return []interp.Func{
		{
			Name: "strip_tags", Params: "[:keep]", Doc: "Removes all tags but those named, decodes the common entities, and trims.",
			Example: `{{ "<p>Salt &amp; <b>ice</b></p>"|strip_tags:"b" }}`, Result: "Salt & <b>ice</b>",
			Call: onText(func(_ *interp.Render, in string, args arguments) (string, error) {
				return string(appendPlainText(nil, in, tagNamesIn(args))), nil
			}),
			Append: func(_ *interp.Render, dst []byte, args []any) ([]byte, bool) {
				in, ok := args[0].(string)
				return appendPlainText(dst, in, tagNamesIn(args[1:])), ok
			},
		},
		{
			Name: "remove_tags", Params: ":names", Doc: "Removes the opening and closing tags of these names, and keeps their content.",
			Example: `{{ "<p>Cold <b>water</b></p>"|remove_tags:"b" }}`, Result: "<p>Cold water</p>",
			Call: onText(removeTags),
		},
		{
			Name: "replace_tags", Params: `:"from":"to"[,…]`, Doc: "Renames tags and keeps their attributes; an empty target removes the tags.",
			Example: `{{ "<b id=a>Cold</b>"|replace_tags:"b":"strong" }}`, Result: "<strong id=a>Cold</strong>",
			Call: onText(replaceTags),
			Check: func(args []any) error {
				_, err := tagPairs(args)
				return err
			},
		},
		{
			Name: "strip_attr", Params: "[:keep]", Doc: "Removes all attributes but those named, which must have quoted values.",
			Example: `{{ "<a class='x' href='/w'>Water</a>"|strip_attr:"href" }}`, Result: "<a href='/w'>Water</a>",
			Call: onText(stripAttributes),
		},
		{
			Name: "remove_attr", Params: ":names", Doc: "Removes the attributes of these names.",
			Example: `{{ "<a class='x' href='/w'>Water</a>"|remove_attr:"class" }}`, Result: "<a href='/w'>Water</a>",
			Call: onText(removeAttributes),
		},
		{
			Name: "remove_html", Params: ":selectors", Doc: "Parses HTML and removes the elements that CSS selectors match, with their content.",
			Example: `{{ "<p>Kelp</p><aside class='ad'>Buy</aside>"|remove_html:".ad" }}`, Result: "<p>Kelp</p>",
			Call: onText(removeElements),
			Check: func(args []any) error {
				_, err := selectorIn(args)
				return err
			},
		},
		{
			Name: "html_to_json", Doc: "Parses HTML and gives its elements and texts as JSON.",
			Example: `{{ "<b>Kelp</b>"|html_to_json }}`, Result: `{"type":"element","tag":"b","children":[{"type":"text","content":"Kelp"}]}`,
			Call: onText(htmlToJSON),
		},
	}
}
