package main

import (
	"strings"
	"testing"
)

func TestOnlyWhatNoRegisterCouldDoIsIllegal(t *testing.T) {
	history := `concurrent 0 SET a 1 9
concurrent 1 GET nil 2 3
concurrent 1 GET a 4 5
invented 0 GET a 1 2
lost 0 SET a 1 2
lost 1 GET nil 3 4
stale 0 SET a 1 2
stale 0 SET b 3 4
stale 1 GET a 5 6`
	var verdicts strings.Builder
	if err := check(strings.NewReader(history), &verdicts, t.TempDir()); err != nil {
		t.Fatal(err)
	}
	if want := "concurrent Ok\ninvented Illegal\nlost Illegal\nstale Illegal\n"; verdicts.String() != want {
		t.Errorf("got\n%swant\n%s", verdicts.String(), want)
	}
}
