package edit

import (
	"flag"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestPastedNumbersReachTheFileOrAreReported(t *testing.T) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(r *rapid.T) {
		sign := rapid.SampledFrom([]FieldChoice{{"comma", ","}, {"point", "."}}).Draw(r, "sign")
		var cells, want []string
		for _, thousandths := range rapid.SliceOfN(rapid.IntRange(1, 99_999), 1, 12).Draw(r, "values") {
			digits := fmt.Sprintf("%d.%03d", thousandths/1000, thousandths%1000)
			cells, want = append(cells, strings.Replace(digits, ".", sign.Label, 1)), append(want, digits)
		}
		e := &editing{changed: map[string]string{"s" + decimalField: sign.Value}}
		got, err := e.paste(Field{}, "s", strings.Join(cells, "\n"), oneColumn)
		if leftOut := len(e.remarks) - 1; err != nil || len(got.items)+leftOut != len(want) {
			r.Fatalf("%v, %v", got.spelt(), err)
		}
		for i, item := range got.items {
			if item.single.String() != want[i] {
				r.Fatalf("got %v, want %v", got.spelt(), want)
			}
		}
	})
}
