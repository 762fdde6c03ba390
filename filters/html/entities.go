// Package html parses HTML under limits, escapes text for it, and reads its entities.
package html

import (
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"
)

// entityNames lists the 252 entities of HTML 4.01. A number is the code point
// of the next name, and the names after it take the code points that follow.
const entityNames = `
34 quot 38 amp 60 lt 62 gt 160 nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg
plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest Agrave Aacute Acirc Atilde
Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml
times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave
eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc
uuml yacute thorn yuml 338 OElig oelig 352 Scaron scaron 376 Yuml 402 fnof 710 circ 732 tilde 913 Alpha Beta Gamma Delta
Epsilon Zeta Eta Theta Iota Kappa Lambda Mu Nu Xi Omicron Pi Rho 931 Sigma Tau Upsilon Phi Chi Psi Omega 945 alpha beta
gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigmaf sigma tau upsilon phi chi psi omega
977 thetasym upsih 982 piv 8194 ensp emsp 8201 thinsp 8204 zwnj zwj lrm rlm 8211 ndash mdash 8216 lsquo rsquo sbquo 8220
ldquo rdquo bdquo 8224 dagger Dagger bull 8230 hellip 8240 permil 8242 prime Prime 8249 lsaquo rsaquo 8254 oline 8260
frasl 8364 euro 8465 image 8472 weierp 8476 real 8482 trade 8501 alefsym 8592 larr uarr rarr darr harr 8629 crarr 8656
lArr uArr rArr dArr hArr 8704 forall 8706 part exist 8709 empty 8711 nabla isin notin 8715 ni 8719 prod 8721 sum minus
8727 lowast 8730 radic 8733 prop infin 8736 ang 8743 and or cap cup int 8756 there4 8764 sim 8773 cong 8776 asymp 8800
ne equiv 8804 le ge 8834 sub sup nsub 8838 sube supe 8853 oplus 8855 otimes 8869 perp 8901 sdot 8968 lceil rceil lfloor
rfloor 9001 lang rang 9674 loz 9824 spades 9827 clubs 9829 hearts diams`

type entityTable struct {
	names map[rune]string
	runes map[string]rune
}

var entities = sync.OnceValue(func() entityTable {
	table := entityTable{names: map[rune]string{}, runes: map[string]rune{}}
	var next rune
	for word := range strings.FieldsSeq(entityNames) {
		if n, err := strconv.ParseInt(word, 10, 32); err == nil {
			next = rune(n)
			continue
		}
		table.names[next] = word
		table.runes[word] = next
		next++
	}
	return table
})

// Entity returns the character of an HTML 4.01 reference, given without its &
// and ; as in "copy", "#65" or "#x41".
func Entity(name string) (rune, bool) {
	digits, numeric := strings.CutPrefix(name, "#")
	if !numeric {
		r, ok := entities().runes[name]
		return r, ok
	}
	base := 10
	if digits != "" && digits[0]|0x20 == 'x' {
		digits, base = digits[1:], 16
	}
	n, err := strconv.ParseUint(digits, base, 31)
	return rune(n), err == nil && n <= utf8.MaxRune
}

// An Escaping replaces & < and > by entities, and more as its fields say.
type Escaping struct {
	// Quote and Apostrophe, if set, replace " and '.
	Quote, Apostrophe string
	// ASCII replaces all other characters too, by their HTML 4.01 name or their number.
	ASCII bool
}

// Special reports whether a byte is, or is part of, a character that is replaced.
func (e Escaping) Special(c byte) bool {
	return e.replacement(c) != "" || e.ASCII && c >= utf8.RuneSelf
}

func (e Escaping) replacement(c byte) string {
	switch c {
	case '&':
		return "&amp;"
	case '<':
		return "&lt;"
	case '>':
		return "&gt;"
	case '"':
		return e.Quote
	case '\'':
		return e.Apostrophe
	}
	return ""
}

// Append appends s, escaped.
func (e Escaping) Append(dst []byte, s string) []byte {
	for i := 0; i < len(s); i++ {
		if entity := e.replacement(s[i]); entity != "" {
			dst = append(dst, entity...)
		} else if s[i] < utf8.RuneSelf || !e.ASCII {
			dst = append(dst, s[i])
		} else {
			r, size := utf8.DecodeRuneInString(s[i:])
			dst = appendEntity(dst, r)
			i += size - 1
		}
	}
	return dst
}

func appendEntity(dst []byte, r rune) []byte {
	if name := entities().names[r]; name != "" {
		dst = append(dst, '&')
		dst = append(dst, name...)
	} else {
		dst = append(dst, "&#"...)
		dst = strconv.AppendInt(dst, int64(r), 10)
	}
	return append(dst, ';')
}
