package library

import (
	"slices"
	"strings"
	"unicode"

	"github.com/patois/patois/dialects/stencil/internal/swift"
	"github.com/patois/patois/filters/regex"
	"github.com/patois/patois/interp"
)

// searchFilters are those of StencilSwiftKit that look into a string or replace parts of it.
func searchFilters() []interp.Func {
	changes := []interp.Func{
		kitFilter(interp.Func{
			Name:    "replace",
			Params:  `:old,new[,"normal"|"regex"]`,
			Doc:     "Replaces every old by new. With regex, old is a pattern and $0 to $9 in new are its groups.",
			Example: `{{ "pier 12"|replace:"(\d+)","no. $1","regex" }}`,
			Result:  "pier no. 12",
			HTML:    interp.KeepsHTML,
		}, 3, prepareReplace),
		modeKitFilter(removeNewlines, []string{"all", "leading"}, interp.Func{
			Name:   "removeNewlines",
			Params: `[:"all"|"leading"]`,
			Doc: "Removes all white space. " +
				"With leading, only line breaks, the space that starts a line, and that at the end.",
			Example: `{{ " low tide "|removeNewlines }}`,
			Result:  "lowtide",
			HTML:    interp.KeepsHTML,
		}),
	}
	return slices.Concat(
		testAndOpposite("contains", "holds", "gh", swift.Contains),
		testAndOpposite("hasPrefix", "starts with", "light", swift.HasPrefix),
		testAndOpposite("hasSuffix", "ends with", "house", swift.HasSuffix),
		changes,
	)
}

// A stringTest reports whether a string has a part. The error is the end of the context.
type stringTest func(r *interp.Render, s, part string) (bool, error)

// testAndOpposite returns a filter that gives a boolean, and its twin with a !
// before its name. The verb and the sample, a part of "lighthouse", are for the manual.
func testAndOpposite(name, verb, sample string, test stringTest) []interp.Func {
	example := func(name string) string { return `{{ "lighthouse"|` + name + `:"` + sample + `" }}` }
	return []interp.Func{
		testFilter(test, true, interp.Func{
			Name:    name,
			Params:  ":text",
			Doc:     "Tells whether the string " + verb + " the text.",
			Example: example(name),
			Result:  "true",
		}),
		testFilter(test, false, interp.Func{
			Name:    "!" + name,
			Params:  ":text",
			Doc:     "The opposite of " + name + ".",
			Example: example("!" + name),
			Result:  "false",
		}),
	}
}

// testFilter completes a filter that is true when the test gives the wanted result.
func testFilter(test stringTest, wanted bool, f interp.Func) interp.Func {
	return kitFilter(f, 1, func(args kitArguments) (kitAction, error) {
		part, err := readString(args.at(0), "the text to look for")
		if err != nil {
			return nil, err
		}
		return func(r *interp.Render, input string) (any, error) {
			result, err := test(r, input, part)
			return result == wanted, err
		}, nil
	})
}

func prepareReplace(args kitArguments) (kitAction, error) {
	old, err := readString(args.at(0), "the text to replace")
	if err != nil {
		return nil, err
	}
	replacement, err := readString(args.at(1), "the replacement")
	if err != nil {
		return nil, err
	}
	mode, err := args.mode(2, "normal", "regex")
	if err != nil {
		return nil, err
	}
	return func(r *interp.Render, input string) (any, error) {
		if mode == "normal" || old == "" {
			return swift.Replace(r, input, old, replacement)
		}
		pattern, err := regex.Compile(r, old, regex.ICU)
		if err != nil {
			return nil, err
		}
		return pattern.Substitute(r, input, true, replacement, regex.NotationICU)
	}, nil
}

func removeNewlines(r *interp.Render, s, mode string) (string, error) {
	var out strings.Builder
	removing := true // the start of the text is the start of a line
	for _, c := range s {
		if err := r.Check(); err != nil {
			return "", err
		}
		removing = isNewline(c) || unicode.IsSpace(c) && (removing || mode == "all")
		if !removing {
			out.WriteRune(c)
		}
	}
	return strings.TrimSpace(out.String()), nil
}
