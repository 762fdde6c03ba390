package console

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"
)

// Clock returns the templates' clock: now if it was given, else the real one, in the zone of TZ.
func (c *Console) Clock(now *time.Time) func() time.Time {
	zone := sync.OnceValue(c.zone)
	return func() time.Time {
		if now != nil {
			return now.In(zone())
		}
		return time.Now().In(zone())
	}
}

// zone returns the time zone that TZ names, or the system's.
func (c *Console) zone() *time.Location {
	name, ok := c.lookupEnv("TZ")
	if !ok {
		return time.Local
	}
	zone, err := loadZone(strings.TrimPrefix(name, ":"))
	if err != nil {
		c.Warnf("TZ=%s is not the name of a time zone, such as Europe/Paris; using UTC", name)
		return time.UTC
	}
	return zone
}

// loadZone reads the three forms of TZ: the path of a zone file, a zone's name, and a POSIX rule.
func loadZone(name string) (*time.Location, error) {
	if filepath.IsAbs(name) {
		rules, err := os.ReadFile(name)
		if err != nil {
			return nil, err
		}
		return time.LoadLocationFromTZData(name, rules)
	}
	if zone, err := time.LoadLocation(name); err == nil {
		return zone, nil
	}
	return posixZone(name)
}

// posixZone reads a rule such as "JST-9" or "CET-1CEST,M3.5.0,M10.5.0/3". The
// time package knows these only as the last line of a zone file (RFC 8536), so
// this makes such a file. It has the same block twice, for versions 1 and 2.
func posixZone(rule string) (*time.Location, error) {
	const one = "\x00\x00\x00\x01"
	header := "TZif2" + strings.Repeat("\x00", 31) + one + one // it counts one zone, and one byte of names
	block := header + strings.Repeat("\x00", 7)                // that zone, and its empty name
	zone, err := time.LoadLocationFromTZData(rule, []byte(block+block+"\n"+rule+"\n"))
	if err != nil {
		return nil, err
	}
	if name, _ := time.Now().In(zone).Zone(); name == "" {
		return nil, fmt.Errorf("%q is not a rule for a time zone", rule)
	}
	return zone, nil
}
