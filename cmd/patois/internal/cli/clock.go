package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"time"
)

// An instant is a flag's time in RFC 3339.
type instant struct{ at *time.Time }

func (i *instant) UnmarshalText(text []byte) error {
	at, err := time.Parse(time.RFC3339, strings.ToUpper(string(text)))
	if err != nil {
		return fmt.Errorf("%q is not a time in RFC 3339, such as 2025-03-14T09:30:00Z", text)
	}
	i.at = &at
	return nil
}

// clock returns the templates' clock: now if it was given, else the real one, in the zone of TZ.
func (c *console) clock(now instant) func() time.Time {
	zone := sync.OnceValue(c.zone)
	return func() time.Time {
		if now.at != nil {
			return now.at.In(zone())
		}
		return time.Now().In(zone())
	}
}

func (c *console) zone() *time.Location {
	name, ok := c.lookupEnv("TZ")
	if !ok {
		return time.Local
	}
	zone, err := loadZone(strings.TrimPrefix(name, ":"))
	if err != nil {
		c.warnf("TZ=%s is not the name of a time zone, such as Europe/Paris; using UTC", name)
		return time.UTC
	}
	return zone
}

func loadZone(name string) (*time.Location, error) {
	if !filepath.IsAbs(name) {
		return time.LoadLocation(name)
	}
	rules, err := os.ReadFile(name)
	if err != nil {
		return nil, err
	}
	return time.LoadLocationFromTZData(name, rules)
}
