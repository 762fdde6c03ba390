package batch

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/patois/patois/interp/value"
)

// aboutKey is the variable that tells a template which record it has.
const aboutKey = "batch"

// variables is the [value.Object] of one record: its fields over the shared
// variables, neither of them copied.
type variables struct {
	fields, shared *value.Map
	record         *record
}

func (v *variables) Keys() []string {
	keys := slices.Clone(v.fields.Keys())
	for _, key := range v.shared.Keys() {
		if _, hidden := v.fields.Get(key); !hidden {
			keys = append(keys, key)
		}
	}
	if !slices.Contains(keys, aboutKey) {
		keys = append(keys, aboutKey)
	}
	return keys
}

func (v *variables) Get(key string) (any, bool) {
	if field, ok := v.fields.Get(key); ok {
		return field, true
	}
	if shared, ok := v.shared.Get(key); ok || key != aboutKey {
		return shared, ok
	}
	file := filepath.Base(v.record.Pos.Filename)
	about := value.NewMap(2)
	about.Set("number", int64(v.record.serial))
	about.Set("file", strings.TrimSuffix(file, filepath.Ext(file)))
	return about, true
}
