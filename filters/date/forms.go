package date

import "slices"

// A form describes one way to write a date or a time in free text:
//
//	Y  a year of four digits        y  a year of two or four digits
//	m  a month of one or two digits M  of two     N  its name
//	d  a day of one or two digits   D  of two     o  st, nd, rd, th or nothing
//	h  an hour of one or two digits H  of two     a  AM or PM
//	i  a minute of one or two digits, and s a second; I and S have two
//	f  a point and decimals, or nothing
//	_  any white space, commas, points and hyphens, or nothing
//
// Any other character stands for itself.
type form string

// longestText bounds free text that may hold any number of words. Each word is
// tried against every form, which would be slow on a whole article.
const longestText = 1024

// take reads the first of the forms that fits and does not end inside a number.
func (s *scanner) take(forms []form) bool {
	return slices.ContainsFunc(forms, func(f form) bool {
		return s.attempt(func() bool { return s.form(f) && !s.at(isDigit) })
	})
}

func (s *scanner) form(f form) bool {
	for i := range len(f) {
		// A number may only run into the next one if the form says so.
		if !s.part(f[i]) || i+1 < len(f) && f[i+1] == '_' && f[i] != 'N' && s.at(isDigit) {
			return false
		}
	}
	return true
}

func (s *scanner) part(letter byte) bool {
	switch letter {
	case 'Y':
		return s.number(year, 4, 4)
	case 'y':
		n, count := s.integer(4)
		return count == 4 && s.set(year, n) || count == 2 && !s.oneOf(":") && s.set(shortYear, n)
	case 'm', 'M':
		return s.twoDigits(month, letter)
	case 'd', 'D':
		return s.twoDigits(day, letter)
	case 'h', 'H':
		return s.twoDigits(hour, letter)
	case 'i', 'I':
		return s.twoDigits(minute, letter)
	case 's', 'S':
		return s.twoDigits(second, letter)
	case 'N':
		return s.monthWord()
	case 'o':
		_ = slices.ContainsFunc([]string{"st", "nd", "rd", "th"}, s.literal)
		return true
	case 'a':
		return s.meridiem()
	case 'f':
		return !s.oneOf(".") || s.fraction(1, len(s.rest))
	case '_':
		s.skip(",.-")
		return true
	}
	return s.literal(string(rune(letter)))
}

// twoDigits takes one or two digits for a small letter, and two for a capital.
func (s *scanner) twoDigits(q quantity, letter byte) bool {
	if letter >= 'a' {
		return s.number(q, 1, 2)
	}
	return s.number(q, 2, 2)
}

// meridiem takes AM or PM after any white space, with or without points.
func (s *scanner) meridiem() bool {
	s.skip("")
	var afternoon int64
	if s.oneOf("pP") {
		afternoon = 1
	} else if !s.oneOf("aA") {
		return false
	}
	if s.oneOf("."); !s.oneOf("mM") || s.at(isLetter) {
		return false
	}
	s.oneOf(".")
	return s.set(isAfternoon, afternoon)
}

// clockForms are the times of day that every reader knows.
var clockForms = []form{"h:i:sfa", "h:i:sf", "h:ia", "h:i"}

// A zoneName is an abbreviation with its distance from UTC in minutes.
type zoneName struct {
	name    string
	minutes int64
}

// mailZones are UTC and the names of RFC 2822.
var mailZones = []zoneName{
	{"utc", 0}, {"ut", 0},
	{"est", -300}, {"edt", -240}, {"cst", -360}, {"cdt", -300},
	{"mst", -420}, {"mdt", -360}, {"pst", -480}, {"pdt", -420},
}

// zone takes an offset, or GMT, Z or a name from the given lists. An offset may follow a name for UTC.
func (s *scanner) zone(lists ...[]zoneName) bool {
	return s.attempt(func() bool {
		word := s.word()
		if word == "" {
			return s.offset()
		}
		named := func(names []zoneName) bool { return s.zoneNamed(word, names) }
		if !named([]zoneName{{"gmt", 0}, {"z", 0}}) && !slices.ContainsFunc(lists, named) {
			return false
		}
		if s.values[offset] == 0 {
			s.attempt(s.offset)
		}
		return true
	})
}

func (s *scanner) zoneNamed(word string, names []zoneName) bool {
	return slices.ContainsFunc(names, func(z zoneName) bool { return z.name == word && s.set(offset, z.minutes*60) })
}

// timeAndZone takes what may follow a date: one of the clock forms after a T
// or a gap, and a zone. Both are optional.
func (s *scanner) timeAndZone(clocks []form, zones ...[]zoneName) {
	s.attempt(func() bool { return (s.oneOf("Tt") || s.skip(",")) && s.take(clocks) })
	s.skip("")
	s.zone(zones...)
	s.skip("")
}
