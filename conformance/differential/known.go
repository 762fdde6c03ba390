package main

import (
	"regexp"
	"strings"
)

// A kind is a difference that patois keeps. docs/twig.md lists the same ones.
type kind struct {
	name string
	// matches gets a difference that has been shrunk.
	matches func(d *difference) bool
}

func templateMatches(pattern string) func(*difference) bool {
	re := regexp.MustCompile(pattern)
	return func(d *difference) bool { return re.MatchString(d.template) }
}

var (
	variableArgument = templateMatches(`\| ?\w+:\(?("a",)?(text|words)\b`)
	garbledData      = regexp.MustCompile(`\\"quay|\(ebb\)|it's`)
	readsWhatWasSet  = templateMatches(`(?is)set (kept|other|text).*([<>]|yaml)|set record.name.*record.name`)
	editsAttributes  = templateMatches(`(remove|strip)_attr`)
	makesTable       = templateMatches(`(mixed|merge).*\| ?table`)
	mapsToText       = templateMatches(`=> "`)
)

var knownKinds = []kind{{
	name: "Knap cuts a surrogate pair in two",
	matches: func(d *difference) bool {
		return strings.Contains(d.theirs.Output, "\uFFFD") || strings.Contains(strings.ToLower(d.theirs.Output), `\ud8`)
	},
}, {
	name:    "Knap takes ?? after an arrow into its body",
	matches: templateMatches(`=> [^|]*\?\?`),
}, {
	name: "Knap joins the arguments into one text and splits that again",
	matches: func(d *difference) bool {
		return variableArgument(d) && garbledData.MatchString(d.data)
	},
}, {
	name:    "an argument has a type that does not suit the filter",
	matches: func(d *difference) bool { return d.hasUnsuitedArgument },
}, {
	name:    "Knap expands $ in an item that map puts in a text",
	matches: func(d *difference) bool { return mapsToText(d) && strings.Contains(d.ours.Output, "$") },
}, {
	name:    "a variable that is set to undefined is null in patois",
	matches: readsWhatWasSet,
}, {
	name:    "patois refuses a variable as the search of replace before it is reached",
	matches: func(d *difference) bool { return strings.Contains(d.ours.Error, "a variable cannot be the search") },
}, {
	name:    "the rows of a table are of different types",
	matches: makesTable,
}, {
	name:    "an attribute is malformed",
	matches: func(d *difference) bool { return editsAttributes(d) && strings.Contains(d.ours.Output, `=\"`) },
}}

// knownKind returns the name of a difference's kind, or "".
func knownKind(d *difference) string {
	for _, k := range knownKinds {
		if k.matches(d) {
			return k.name
		}
	}
	return ""
}
