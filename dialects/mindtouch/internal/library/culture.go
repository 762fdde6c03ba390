package library

import (
	"fmt"
	"strings"

	"github.com/patois/patois/dialects/mindtouch/internal/values"
)

// cultures has a line for each known culture: its code, its language in three
// letters, and its English and native names, as Mono gives them.
const cultures = `
en|eng|English|English
en-US|eng|English (United States)|English (United States)
en-GB|eng|English (United Kingdom)|English (United Kingdom)
en-AU|eng|English (Australia)|English (Australia)
en-CA|eng|English (Canada)|English (Canada)
cs|ces|Czech|čeština
cs-CZ|ces|Czech (Czech Republic)|čeština (Česká republika)
da|dan|Danish|dansk
da-DK|dan|Danish (Denmark)|dansk (Danmark)
de|deu|German|Deutsch
de-DE|deu|German (Germany)|Deutsch (Deutschland)
de-AT|deu|German (Austria)|Deutsch (Österreich)
de-CH|deu|German (Switzerland)|Deutsch (Schweiz)
el|ell|Greek|Ελληνικά
el-GR|ell|Greek (Greece)|Ελληνικά (Ελλάδα)
es|spa|Spanish|español
es-ES|spa|Spanish (Spain)|español (España)
es-MX|spa|Spanish (Mexico)|español (México)
et|est|Estonian|eesti
et-EE|est|Estonian (Estonia)|eesti (Eesti)
fi|fin|Finnish|suomi
fi-FI|fin|Finnish (Finland)|suomi (Suomi)
fr|fra|French|français
fr-FR|fra|French (France)|français (France)
fr-CA|fra|French (Canada)|français (Canada)
hu|hun|Hungarian|magyar
hu-HU|hun|Hungarian (Hungary)|magyar (Magyarország)
it|ita|Italian|italiano
it-IT|ita|Italian (Italy)|italiano (Italia)
ja|jpn|Japanese|日本語
ja-JP|jpn|Japanese (Japan)|日本語 (日本)
ko|kor|Korean|한국어
ko-KR|kor|Korean (South Korea)|한국어 (대한민국)
nl|nld|Dutch|Nederlands
nl-NL|nld|Dutch (Netherlands)|Nederlands (Nederland)
pl|pol|Polish|polski
pl-PL|pol|Polish (Poland)|polski (Polska)
pt|por|Portuguese|português
pt-BR|por|Portuguese (Brazil)|português (Brasil)
pt-PT|por|Portuguese (Portugal)|português (Portugal)
ru|rus|Russian|русский
ru-RU|rus|Russian (Russia)|русский (Россия)
sl|slv|Slovenian|slovenščina
sl-SI|slv|Slovenian (Slovenia)|slovenščina (Slovenija)
sv|swe|Swedish|svenska
sv-SE|swe|Swedish (Sweden)|svenska (Sverige)
tr|tur|Turkish|Türkçe
tr-TR|tur|Turkish (Turkey)|Türkçe (Türkiye)
uk|ukr|Ukrainian|українська
uk-UA|ukr|Ukrainian (Ukraine)|українська (Україна)
zh-CN|zho|Chinese (Simplified)|中文 (中国)
zh-TW|zho|Chinese (Traditional)|中文 (台湾)
`

type culture struct{ code, iso3, english, native string }

func cultureFunctions() []entry {
	return []entry{
		{"culture.englishname(culture: str)", "The name of a culture in English.", `culture.englishname("en-US")`, "English (United States)",
			onCulture(func(c culture) string { return c.english })},
		{"culture.nativename(culture: str)", "The name of a culture in its own language.", `culture.nativename("de")`, "Deutsch",
			onCulture(func(c culture) string { return c.native })},
		{"culture.iso2code(culture: str)", "The two-letter ISO 639 code of a culture's language.", `culture.iso2code("en-US")`, "en",
			onCulture(func(c culture) string { return c.code[:2] })},
		{"culture.iso3code(culture: str)", "The three-letter ISO 639 code of a culture's language.", `culture.iso3code("en-US")`, "eng",
			onCulture(func(c culture) string { return c.iso3 })},
	}
}

func onCulture(field func(culture) string) func(call) (any, error) {
	return func(c call) (any, error) {
		for line := range strings.Lines(strings.TrimSpace(cultures)) {
			if code, rest, _ := strings.Cut(line, "|"); strings.EqualFold(code, c.str(0)) {
				names := strings.Split(strings.TrimSpace(rest), "|")
				return field(culture{code, names[0], names[1], names[2]}), nil
			}
		}
		return nil, fmt.Errorf(`the culture %s is not known; write a code such as "en" or "en-US"`, values.Describe(c.str(0)))
	}
}
