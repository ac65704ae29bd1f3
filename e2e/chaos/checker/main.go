// Checker asks Porcupine whether each key of a history behaved as one register.
//
//	checker HISTORY
//
// A line of HISTORY is "key client GET|SET value start end", where a GET of a missing key has the value "nil". It prints
// "key Ok|Illegal|Unknown" for each key, and draws the first illegal ones in HTML files beside HISTORY.
package main

import (
	"bufio"
	"fmt"
	"io"
	"log"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/anishathalye/porcupine"
)

const (
	timeoutPerKey = time.Minute
	maxDrawings   = 5
)

type access struct{ command, value string }

var register = porcupine.Model{
	Init: func() any { return "nil" },
	Step: func(state, input, _ any) (bool, any) {
		a := input.(access)
		return a.command == "SET" || a.value == state, a.value
	},
	DescribeOperation: func(input, _ any) string {
		a := input.(access)
		return a.command + " " + a.value
	},
}

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: checker HISTORY")
	}
	history, err := os.Open(os.Args[1])
	if err != nil {
		log.Fatal(err)
	}
	if err := check(history, os.Stdout, filepath.Dir(os.Args[1])); err != nil {
		log.Fatal(err)
	}
}

func check(history io.Reader, verdicts io.Writer, folder string) error {
	keys, err := parse(history)
	if err != nil {
		return err
	}
	drawings := 0
	for _, key := range slices.Sorted(maps.Keys(keys)) {
		verdict, details := porcupine.CheckOperationsVerbose(register, keys[key], timeoutPerKey)
		fmt.Fprintln(verdicts, key, verdict)
		if verdict == porcupine.Illegal && drawings < maxDrawings {
			drawings++
			if err := porcupine.VisualizePath(register, details, filepath.Join(folder, key+".html")); err != nil {
				return err
			}
		}
	}
	return nil
}

func parse(history io.Reader) (map[string][]porcupine.Operation, error) {
	keys := map[string][]porcupine.Operation{}
	lines := bufio.NewScanner(history)
	for lines.Scan() {
		var key string
		var a access
		var op porcupine.Operation
		if _, err := fmt.Sscan(lines.Text(), &key, &op.ClientId, &a.command, &a.value, &op.Call, &op.Return); err != nil {
			return nil, fmt.Errorf("%q is not an operation: %w", lines.Text(), err)
		}
		op.Input = a
		keys[key] = append(keys[key], op)
	}
	return keys, lines.Err()
}
