package library

import (
	"github.com/patois/patois/interp"
)

// An Origin is what filters know of the page that a render was given.
type Origin struct {
	Url string
	// hidden keeps the page from the filters of an answer, as at home.
	Hidden bool
}

// pageURL returns the address of the render's page, or "" if it has none.
func pageURL(r *interp.Render) string {
	if from := interp.Local[Origin](r); !from.Hidden {
		return from.Url
	}
	return ""
}
