package console

import (
	"regexp"
	"strings"
	"sync"
)

// flagOfOption maps each library option that a message may name to the flag that does its job.
var flagOfOption = map[string]string{
	"WithAllowedHosts": "--allow-host",
	"WithEncoding":     "--encoding",
	"WithEngine":       "--engine",
	"WithFS":           "--include",
	"WithFlatScope":    "--flat-scope",
	"WithHTMLEscaping": "--escape html",
	"WithModel":        "--model",
	"WithPage":         "--page",
	"WithStrict":       "--strict",
	"WithTrim":         "--trim",
	"WithWebDir":       "--web-dir",
	"WithWikiPage":     "--wiki-page",

	"Reader.Load": "--config",

	"Limits.DataDepth":    "--max-data-depth",
	"Limits.DataSize":     "--max-data-size",
	"Limits.Depth":        "--max-depth",
	"Limits.Items":        "--max-items",
	"Limits.Memory":       "--max-memory",
	"Limits.Nesting":      "--max-nesting",
	"Limits.Output":       "--max-output",
	"Limits.RegexTime":    "--max-regex-time",
	"Limits.Steps":        "--max-steps",
	"Limits.String":       "--max-string",
	"Limits.TemplateSize": "--max-template-size",
}

// optionPattern matches an option with or without its package. It also matches
// quoted text, which is the template's own and must stay as it is.
var optionPattern = sync.OnceValue(func() *regexp.Regexp {
	const quoted = `"(?:[^"\\]|\\.)*"`
	return regexp.MustCompile(quoted + `|\b(?:(?:interp|twig|stencil|mindtouch)\.)?(With|Limits\.|Reader\.)[A-Z]\w*`)
})

// NameFlags rewrites a message of the library for a user of the command:
// where it names an option, such as WithEncoding, the result names the flag.
func NameFlags(message string) string {
	return optionPattern().ReplaceAllStringFunc(message, func(match string) string {
		if flag, ok := flagOfOption[match]; ok {
			return flag
		}
		_, withoutPackage, _ := strings.Cut(match, ".")
		if flag, ok := flagOfOption[withoutPackage]; ok {
			return flag
		}
		return match
	})
}
