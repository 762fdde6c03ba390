package main

import (
	"context"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
)

//go:embed knap.mjs
var knapScript string

// A knapProcess is Node, running the published package.
type knapProcess struct {
	command   *exec.Cmd
	questions io.WriteCloser
	answers   *json.Decoder
}

func startKnap(ctx context.Context, directory string) (*knapProcess, error) {
	command := exec.CommandContext(ctx, "node", "--input-type=module", "--eval", knapScript)
	command.Dir = directory
	command.Env = append(os.Environ(), "TZ=UTC")
	command.Stderr = os.Stderr
	questions, err := command.StdinPipe()
	if err != nil {
		return nil, err
	}
	answers, err := command.StdoutPipe()
	if err != nil {
		return nil, err
	}
	if err := command.Start(); err != nil {
		return nil, fmt.Errorf("starting Node: %w", err)
	}
	return &knapProcess{command: command, questions: questions, answers: json.NewDecoder(answers)}, nil
}

func (k *knapProcess) render(template, data string) (outcome, error) {
	var answer outcome
	if err := json.NewEncoder(k.questions).Encode(map[string]string{"template": template, "data": data}); err != nil {
		return answer, fmt.Errorf("asking knap: %w", err)
	}
	if err := k.answers.Decode(&answer); err != nil {
		return answer, fmt.Errorf("reading knap's answer: %w", err)
	}
	return answer, nil
}

func (k *knapProcess) stop() error { return errors.Join(k.questions.Close(), k.command.Wait()) }
