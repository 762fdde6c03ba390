package library

import (
	"cmp"
	"path"
	"slices"
	"strings"
	"unicode"

	"github.com/patois/patois/filters/regex"
	"github.com/patois/patois/filters/text"
	"github.com/patois/patois/interp"
)

// searchFilters are those of StencilSwiftKit that look into a string or take parts out of it.
func searchFilters() []interp.Func {
	return slices.Concat(
		testAndOpposite("contains", "holds", "gh", text.ContainsClusters),
		testAndOpposite("hasPrefix", "starts with", "light", hasPrefix),
		testAndOpposite("hasSuffix", "ends with", "house", hasSuffix),
		[]interp.Func{
			kitFilter(interp.Func{
				Name: "replace", Params: `:old,new[,"normal"|"regex"]`,
				Doc:     "Replaces every old by new. With regex, old is a pattern and $0 to $9 in new are its groups.",
				Example: `{{ "pier 12"|replace:"(\d+)","no. $1","regex" }}`, Result: "pier no. 12",
			}, 3, replacing),
			plainKitFilter(interp.Func{
				Name: "basename", Doc: "Gives the last part of a path.",
				Example: `{{ "art/icons/sun.png"|basename }}`, Result: "sun.png",
			}, basename),
			plainKitFilter(interp.Func{
				Name: "dirname", Doc: "Gives a path without its last part.",
				Example: `{{ "art/icons/sun.png"|dirname }}`, Result: "art/icons",
			}, dirname),
			modeKitFilter(interp.Func{
				Name: "removeNewlines", Params: `[:"all"|"leading"]`,
				Doc:     "Removes all white space. With leading, only line breaks, the space that starts a line, and that at the end.",
				Example: `{{ " low tide "|removeNewlines }}`, Result: "lowtide",
			}, removeNewlines, "all", "leading"),
		},
	)
}

// testAndOpposite returns a filter that gives a boolean, and its twin with a ! before its name.
func testAndOpposite(name, verb, sample string, test func(s, part string) bool) []interp.Func {
	filter := func(name, doc, result string, want bool) interp.Func {
		return kitFilter(interp.Func{
			Name: name, Params: ":text", Doc: doc,
			Example: `{{ "lighthouse"|` + name + `:"` + sample + `" }}`, Result: result,
		}, 1, func(args kitArguments) (kitAction, error) {
			part, err := kitString(args.at(0), "the text to look for")
			return func(_ *interp.Render, in string) (any, error) { return test(in, part) == want, nil }, err
		})
	}
	return []interp.Func{
		filter(name, "Tells whether the string "+verb+" the text.", "true", true),
		filter("!"+name, "The opposite of "+name+".", "false", false),
	}
}

func hasPrefix(s, prefix string) bool {
	return text.Equivalent(text.FirstClusters(s, text.CountClusters(prefix)), prefix)
}

func hasSuffix(s, suffix string) bool {
	before := text.FirstClusters(s, text.CountClusters(s)-text.CountClusters(suffix))
	return text.Equivalent(s[len(before):], suffix)
}

func replacing(args kitArguments) (kitAction, error) {
	old, errOld := kitString(args.at(0), "the text to replace")
	replacement, errNew := kitString(args.at(1), "the replacement")
	mode, errMode := args.mode(2, "normal", "regex")
	return func(r *interp.Render, in string) (any, error) {
		if mode == "normal" || old == "" {
			return text.Replace(r, in, text.FindClusters(in, old), replacement)
		}
		re, err := regex.Compile(r, old, regex.ICU)
		if err != nil {
			return nil, err
		}
		return re.Substitute(r, in, true, replacement, regex.NotationICU)
	}, cmp.Or(errOld, errNew, errMode)
}

func basename(s string) string {
	if s == "" {
		return ""
	}
	return path.Base(s)
}

// dirname adds ".." to a path, where it cancels a last part that is a name. Other ".." stay.
func dirname(s string) string {
	names := slices.DeleteFunc(strings.FieldsFunc(s, func(c rune) bool { return c == '/' }), func(name string) bool { return name == "." })
	root := s[:min(len(s)-len(strings.TrimLeft(s, "/")), 1)]
	switch last := len(names) - 1; {
	case last >= 0 && names[last] != "..":
		names = names[:last]
	case last >= 0 || root == "":
		names = append(names, "..")
	}
	return cmp.Or(root+strings.Join(names, "/"), ".")
}

func removeNewlines(s, mode string) string {
	atStart := true
	return strings.TrimSpace(strings.Map(func(c rune) rune {
		atStart = isNewline(c) || unicode.IsSpace(c) && (atStart || mode == "all")
		if atStart {
			return -1
		}
		return c
	}, s))
}
