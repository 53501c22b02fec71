package sheet

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
)

func TestLimits(t *testing.T) {
	const small = 16 << 20
	wide := strings.Repeat("h;", maxColumns-1) + "v\n"
	for _, c := range []struct {
		name, want string
		content    []byte
		allocation uint64 // bytes, in all; 0 where the input itself is long
	}{
		{"file", "file_too_large", make([]byte, MaxFileSize+1), small},
		{"unpacked", "unpacked_too_large", rawBook(t, strings.Repeat(" ", maxUnpackedSize)), small},
		{"one text", "damaged", rawBook(t, underHeader("<row><c><v>"+strings.Repeat("1", 2*maxXMLToken))), small},
		{"nesting", "damaged", rawBook(t, strings.Repeat("<a>", 100_000)), small},
		{"far cell", "S!XFD1048576 too_many_cells", rawBook(t, underHeader(`<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>`)), small},
		{"rows", "A250001 too_many_cells", []byte("v" + strings.Repeat("\n", maxRows) + "1"), small},
		{"columns", "ALM1 too_many_cells", []byte(";" + wide + "1;2\n"), small},
		{"cells", "A2001 too_many_cells", []byte(wide + strings.Repeat(strings.Repeat("1;", maxColumns-1)+"1\n", maxCells/maxColumns)), 0},
	} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		got := outcome(t, Request{Content: c.content, Columns: wanted("v")})
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; got != c.want || (c.allocation > 0 && used > c.allocation) {
			t.Errorf("%s: got %s with %d bytes, want %s", c.name, got, used, c.want)
		}
	}
}

func TestRangeLeavesAFarCellAlone(t *testing.T) {
	content := rawBook(t, underHeader(`<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>`))
	if got := outcome(t, Request{Content: content, Range: "A1:A3"}); got != "[1 3]" {
		t.Errorf("got %s", got)
	}
}

func BenchmarkRead(b *testing.B) {
	for _, n := range []int{10, 1000, 10_000} {
		rows, text := [][]any{{"Muestra", "T", "DQO"}}, []byte("Muestra;T;DQO\n")
		for i := range n {
			rows = append(rows, []any{fmt.Sprint("M", i), 20, 19.5 + float64(i%7)})
			text = fmt.Appendf(text, "M%d;20;%d,5\n", i, 19+i%7)
		}
		for format, content := range map[string][]byte{"csv": text, "xlsx": newBook(b, rows...).bytes()} {
			b.Run(fmt.Sprint(format, "/", n), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if table, err := Read(Request{Content: content, Columns: wanted("DQO")}); err != nil || table.Rows != n {
						b.Fatal(table.Rows, err)
					}
				}
			})
		}
	}
}
