package cli

import (
	"context"
	"errors"
)

type playCmd struct{}

func (*playCmd) run(context.Context, *console) error { return errors.ErrUnsupported }
