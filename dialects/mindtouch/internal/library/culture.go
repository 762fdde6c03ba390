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

func cultureFunctions() []function {
	return []function{{
		name:    "culture.englishname",
		params:  []param{required("culture", aStr)},
		doc:     "The name of a culture in English.",
		example: `culture.englishname("en-US")`,
		result:  "English (United States)",
		run:     onCulture(func(c culture) string { return c.english }),
	}, {
		name:    "culture.nativename",
		params:  []param{required("culture", aStr)},
		doc:     "The name of a culture in its own language.",
		example: `culture.nativename("de")`,
		result:  "Deutsch",
		run:     onCulture(func(c culture) string { return c.native }),
	}, {
		name:    "culture.iso2code",
		params:  []param{required("culture", aStr)},
		doc:     "The two-letter ISO 639 code of a culture's language.",
		example: `culture.iso2code("en-US")`,
		result:  "en",
		run:     onCulture(func(c culture) string { return c.code[:2] }),
	}, {
		name:    "culture.iso3code",
		params:  []param{required("culture", aStr)},
		doc:     "The three-letter ISO 639 code of a culture's language.",
		example: `culture.iso3code("en-US")`,
		result:  "eng",
		run:     onCulture(func(c culture) string { return c.iso3 }),
	}}
}

// onCulture adapts a function that gives one field of the culture which its argument names.
func onCulture(field func(culture) string) runFunc {
	return func(c call) (any, error) {
		for line := range strings.SplitSeq(strings.TrimSpace(cultures), "\n") {
			if code, _, _ := strings.Cut(line, "|"); strings.EqualFold(code, c.str(0)) {
				fields := strings.Split(line, "|")
				return field(culture{code: code, iso3: fields[1], english: fields[2], native: fields[3]}), nil
			}
		}
		return nil, fmt.Errorf(`the culture %s is not known; write a code such as "en" or "en-US"`, values.Describe(c.str(0)))
	}
}
