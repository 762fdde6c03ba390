package cli

import (
	"context"
	"errors"
)

type batchCmd struct{}

func (*batchCmd) run(context.Context, *console) error { return errors.ErrUnsupported }
