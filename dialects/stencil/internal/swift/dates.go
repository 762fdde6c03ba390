package swift

import (
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"
)

// The Unix times from which a Date counts its seconds.
const (
	unixEpoch     = 0
	referenceDate = 978_307_200 // 2001-01-01 UTC
)

// timestampPattern matches the timestamps of YAML and TOML, of which RFC 3339 is one.
var timestampPattern = sync.OnceValue(func() *regexp.Regexp {
	const (
		day   = `(\d{4})-(\d\d?)-(\d\d?)`
		clock = `(\d\d?):(\d\d)(?::(\d\d)(\.\d*)?)?`
		zone  = `(?:[Zz]|([-+])(\d\d?)(?::(\d\d))?)`
	)
	return regexp.MustCompile(`^` + day + `(?:(?:[Tt]|[ \t]+)` + clock + `(?:[ \t]*` + zone + `)?)?$`)
})

// secondsSince returns the seconds from a Unix time to a timestamp, which is in
// UTC unless it has a zone. A whole result is an integer, because at home it
// comes as an NSNumber, which prints without ".0".
func secondsSince(origin int64, timestamp string) (seconds any, ok bool) {
	const longest = 100
	if len(timestamp) > longest {
		return nil, false
	}
	parts := timestampPattern().FindStringSubmatch(timestamp)
	if parts == nil {
		return nil, false
	}
	field := func(i int) int {
		n, _ := strconv.Atoi(parts[i]) // an absent part is 0
		return n
	}
	month := time.Month(field(2))
	midnight := time.Date(field(1), month, field(3), 0, 0, 0, 0, time.UTC)
	if midnight.Month() != month || field(4) > 23 || field(5) > 59 || field(6) > 60 {
		return nil, false
	}
	offset := field(9)*3600 + field(10)*60
	if parts[8] == "-" {
		offset = -offset
	}
	whole := midnight.Unix() + int64(field(4)*3600+field(5)*60+field(6)-offset) - origin
	if strings.Trim(parts[7], ".0") == "" {
		return whole, true
	}
	fraction, _ := strconv.ParseFloat(parts[7], 64) // the pattern has checked it
	return float64(whole) + fraction, true
}
