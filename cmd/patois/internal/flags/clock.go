package flags

import (
	"fmt"
	"strings"
	"time"
)

// An Instant is a flag's time in RFC 3339. Without the flag At is nil.
type Instant struct{ At *time.Time }

// UnmarshalText reads the time.
func (i *Instant) UnmarshalText(text []byte) error {
	at, err := time.Parse(time.RFC3339, strings.ToUpper(string(text)))
	if err != nil {
		return fmt.Errorf("%q is not a time in RFC 3339, such as 2025-03-14T09:30:00Z", text)
	}
	i.At = &at
	return nil
}
