package grammar

import "fmt"

// A LimitError is the cause of an [Error] of [KindLimit].
type LimitError struct {
	// What describes the excess, with a %d for Max.
	What string
	Max  int64
	// Flag and Field name the command's flag and the field of interp.Limits that
	// raise the limit. They are empty for one that cannot be raised.
	Flag, Field string
}

func (e *LimitError) Error() string {
	msg := "limit reached: " + fmt.Sprintf(e.What, e.Max)
	if e.Field == "" {
		return msg
	}
	return fmt.Sprintf("%s (raise it with Limits.%s)", msg, e.Field)
}

// NestingError is the error for blocks or expressions nested deeper than limit.
func NestingError(limit int) *LimitError {
	return &LimitError{
		What:  "nesting of blocks and expressions is deeper than %d",
		Max:   int64(limit),
		Flag:  "--max-nesting",
		Field: "Nesting",
	}
}

func tokensError(limit int) *LimitError {
	if limit == mostTokens {
		return &LimitError{What: "one tag has more than %d tokens", Max: mostTokens}
	}
	return &LimitError{
		What:  "one tag has more than %d tokens",
		Max:   int64(limit),
		Flag:  "--max-template-size",
		Field: "TemplateSize",
	}
}
