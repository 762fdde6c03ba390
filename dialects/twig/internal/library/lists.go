package library

import (
	"slices"

	"github.com/patois/patois/interp"
)

func ListFilters() []interp.Func {
	return slices.Concat(arrayFilters(), collectionFilters(), yamlFilters())
}

// arrayFilters are the older ones, which give an array as JSON text.
func arrayFilters() []interp.Func {
	return []interp.Func{{
		Name: "first", Doc: "Gives the first item of an array, as text.",
		Example: `{{ '["oak","elm"]' | first }}`, Result: "oak",
		Call: onInput(firstItem),
	}, {
		Name: "last", Doc: "Gives the last item of an array, as text.",
		Example: `{{ '["oak","elm"]' | last }}`, Result: "elm",
		Call: onInput(lastItem),
	}, {
		Name: "length", Doc: "Counts the items of an array, the keys of an object, or the UTF-16 units of text.",
		Example: `{{ "harbour" | length }}`, Result: "7",
		Call: onInput(lengthFilter),
	}, {
		Name: "join", Params: "[:separator]", Doc: "Joins the items of an array, by default with a comma.",
		Example: `{{ '["oak","elm"]' | join:" & " }}`, Result: "oak & elm",
		Call: onInput(joinFilter), Append: appendJoin,
	}, {
		Name: "split", Params: "[:separator]", Doc: "Cuts text at one character, at a regular expression if the separator is longer, or else into characters.",
		Example: `{{ "oak,elm" | split:"," }}`, Result: `["oak","elm"]`,
		Call: onText(splitFilter),
	}, {
		Name: "slice", Params: ":start[,end]", Doc: "Takes part of an array or of text; negative positions count from the end.",
		Example: `{{ "harbour" | slice:0,-3 }}`, Result: "harb",
		Call: onInput(sliceFilter), Check: checkWith(sliceArguments),
	}, {
		Name: "nth", Params: ":pattern", Doc: "Keeps items by position from 1: the third (3), every third (3n), from the third on (n+3), or some of each group (1,2:5).",
		Example: `{{ "[1,2,3,4]" | nth:2n }}`, Result: "[2,4]",
		Call: onInput(nthFilter), Check: checkWith(nthArguments),
	}, {
		Name: "merge", Params: ":value[,value…]", Doc: "Appends values, or the items of arrays, to an array.",
		Example: `{{ '["oak"]' | merge:("elm", "ash") }}`, Result: `["oak","elm","ash"]`,
		Call: mergeFilter,
	}, {
		Name: "reverse", Doc: "Reverses an array, the keys of an object, or text.",
		Example: `{{ "keel" | reverse }}`, Result: "leek",
		Call: onInput(reverseFilter),
	}, {
		Name: "unique", Doc: "Keeps the first of equal items in an array, or the last key of each value in an object.",
		Example: `{{ "[1,2,1]" | unique }}`, Result: "[1,2]",
		Call: onInput(uniqueFilter),
	}, {
		Name: "object", Params: ":keys|values|array", Doc: "Lists the keys of an object, its values, or pairs of both.",
		Example: `{{ '{"oars":2}' | object:array }}`, Result: `[["oars",2]]`,
		Call: onInput(objectFilter), Check: checkWith(objectArgument),
	}, {
		Name: "map", Params: `:item => body | :"path"`, Doc: `Turns each item into a part of it (x => x.a), an object (x => ({k: x.a})) or a text (x => "#${x}").`,
		Example: `{{ '["oak","elm"]' | map:x => "#${x}" }}`, Result: `["#oak","#elm"]`,
		Call: mapFilter, Check: checkWith(mapArgument),
	}, {
		Name: "template", Params: `:"…${path}…"`, Doc: "Fills in a text for each item, where a string item is ${str}, and puts blank lines between.",
		Example: `{{ '{"name":"Wren","crew":3}' | template:"${name} has ${crew}" }}`, Result: "Wren has 3",
		Call: onInput(templateFilter), Check: checkWith(templateArgument),
	}}
}
