package date

import (
	"slices"
	"strings"
	"time"
	"unicode"
)

// ParseDotNet reads text as DateTime.Parse does in the culture en-US. Text
// without a zone is in now's location, and zoned says whether it has one.
func ParseDotNet(text string, now time.Time) (t time.Time, zoned, ok bool) {
	return ParseDotNetIn(text, "en-US", now)
}

// ParseDotNetIn is [ParseDotNet] with the order of day, month and year that a
// culture such as "de-DE" has. Months and days are named in English in every culture.
func ParseDotNetIn(text, culture string, now time.Time) (t time.Time, zoned, ok bool) {
	if len(text) > maxTextSize {
		return time.Time{}, false, false
	}
	d := dotNetReader{scanner: scanner{rest: text}, order: cultureOrder(culture)}
	for d.skip(",."); d.rest != ""; d.skip(",.") {
		if !d.readToken() {
			return time.Time{}, false, false
		}
	}
	if !d.orderDate() {
		return time.Time{}, false, false
	}
	t, ok = d.resolveDotNet(now)
	return t, d.has(offset), ok
}

// A dateOrder is the order in which a culture writes the numbers of a date.
type dateOrder uint8

const (
	dayFirst dateOrder = iota
	monthFirst
	yearFirst
)

// cultureOrder looks a culture up by its whole name, and then by its language. Most put the day first.
func cultureOrder(culture string) dateOrder {
	culture = strings.ToLower(culture)
	language, _, _ := strings.Cut(culture, "-")
	for _, name := range [...]string{culture, language} {
		switch name {
		case "", "en", "en-us", "es-pa", "es-pr", "es-us", "chr", "fil", "ne", "zu":
			return monthFirst
		case "en-ca", "en-za", "fr-ca", "ne-in", "af", "bo", "br", "eu", "hu", "ii", "ja", "ko", "lt", "mn",
			"nso", "ps", "rw", "se", "si", "st", "sv", "tn", "ts", "ug", "uz", "xh", "zh":
			return yearFirst
		case "se-fi", "sv-fi", "zh-cht", "zh-hant", "zh-hk", "zh-mo", "zh-sg":
			return dayFirst
		}
		if language == "en" { // English outside North America
			break
		}
	}
	return dayFirst
}

// A dotNetReader collects the parts of a date in any order, and decides at the end what each number is.
type dotNetReader struct {
	scanner
	order dateOrder
	// numbers are those of one or two digits in the date. A longer one is the year.
	numbers []int64
	// startsWithYear says that the year came before any of the numbers.
	startsWithYear bool
	// expectsDatePart says that a / or - came last.
	expectsDatePart bool
	// clockInterrupts says that a time came after a part of the date, so no more of the date may follow.
	clockInterrupts bool
}

func (d *dotNetReader) readToken() bool {
	afterSeparator := d.expectsDatePart
	d.expectsDatePart = false
	switch {
	case d.at(isDigit):
		return d.attempt(d.readClock) && !afterSeparator || d.readDateNumber()
	case d.rest[0] == '+' || d.rest[0] == '-':
		return d.takesZone() && d.offset()
	}
	word := strings.ToLower(d.takeWord(unicode.IsLetter))
	if m := monthByName(word); m > 0 && !d.has(month) {
		d.readDateSeparator()
		return d.set(month, int64(m))
	}
	if w, ok := weekdayByName(word); ok && !d.has(weekday) {
		return d.set(weekday, int64(w))
	}
	switch word {
	case "am", "pm":
		return !d.has(isAfternoon) && d.setMeridiem(word)
	case "gmt", "z":
		return d.takesZone() && d.set(offset, 0)
	case "t":
		return d.startsWithYear && len(d.numbers) == 2 && d.readClock()
	}
	return false
}

// readClock takes h:m, h:m:s with or without decimals, or an hour that AM or PM follows.
func (d *dotNetReader) readClock() bool {
	if d.has(hour) || !d.number(hour, 1, 2) {
		return false
	}
	for _, q := range [...]quantity{minute, second} {
		if !d.attempt(func() bool { d.skip(""); return d.oneOf(":") }) {
			break
		}
		d.skip("")
		if !d.number(q, 1, 2) {
			return false
		}
	}
	if d.has(second) && d.oneOf(".") {
		d.fraction(0, len(d.rest))
	}
	ahead := d.scanner
	ahead.skip("")
	word := strings.ToLower(ahead.takeWord(unicode.IsLetter))
	if d.at(isDigit) || !d.has(minute) && word != "am" && word != "pm" {
		return false
	}
	d.clockInterrupts = d.countDateParts() > 0
	return true
}

func (d *dotNetReader) readDateNumber() bool {
	n, length := d.integer(maxDigits)
	const yearMarks, otherMarks = "年년", "月日월일" // these follow the numbers in Chinese, Japanese and Korean
	d.takeWord(func(c rune) bool { return strings.ContainsRune(yearMarks+otherMarks, c) })
	switch {
	case d.clockInterrupts:
		return false
	case length <= 2:
		d.numbers = append(d.numbers, n)
	case d.has(year) || n > 9999:
		return false
	default:
		d.set(year, n)
		d.startsWithYear = len(d.numbers) == 0
	}
	d.readDateSeparator()
	return true
}

func (d *dotNetReader) countDateParts() int {
	count := len(d.numbers)
	for _, q := range [...]quantity{year, month} {
		if d.has(q) {
			count++
		}
	}
	return count
}

// takesZone reports whether a zone may come next: once, after a time or a whole date.
func (d *dotNetReader) takesZone() bool {
	return !d.has(offset) && (d.has(hour) || d.countDateParts() == 3)
}

// readDateSeparator takes a / or - between the parts of a date. After the third, a - starts an offset.
func (d *dotNetReader) readDateSeparator() {
	d.skip(".")
	d.expectsDatePart = d.countDateParts() < 3 && d.oneOf("/-")
}

// orderDate gives each of the numbers its meaning, and reports whether they make a date.
func (d *dotNetReader) orderDate() bool {
	meanings, ok := d.numberMeanings()
	for i, q := range meanings {
		d.set(q, d.numbers[i])
	}
	return ok && !d.expectsDatePart
}

func (d *dotNetReader) numberMeanings() (meanings []quantity, ok bool) {
	switch {
	case d.has(month) && d.has(year) && len(d.numbers) == 0:
		return nil, true
	case d.has(month) && len(d.numbers) == 1:
		return []quantity{day}, true
	case d.has(month) && !d.has(year) && len(d.numbers) == 2:
		meanings = []quantity{day, shortYear}
		if d.order == yearFirst && d.fitsMonth(d.numbers[1]) || !d.fitsMonth(d.numbers[0]) {
			slices.Reverse(meanings)
		}
		return meanings, true
	case d.has(month):
		return nil, false
	case d.has(year) && len(d.numbers) == 1:
		return []quantity{month}, true
	case len(d.numbers) == 2 && d.order == dayFirst && !d.startsWithYear:
		return []quantity{day, month}, true
	case len(d.numbers) == 2:
		return []quantity{month, day}, true
	case len(d.numbers) == 3 && !d.has(year):
		return [...][]quantity{
			dayFirst:   {day, month, shortYear},
			monthFirst: {month, day, shortYear},
			yearFirst:  {shortYear, month, day},
		}[d.order], true
	}
	return nil, len(d.numbers) == 0 && !d.has(year) && d.has(hour) // a time alone is today
}

// fitsMonth reports whether the month that was named can have a day of this number.
func (d *dotNetReader) fitsMonth(n int64) bool {
	const leapYear = 2000
	return n >= 1 && int(n) <= monthLength(leapYear, time.Month(d.get(month, 0)))
}
