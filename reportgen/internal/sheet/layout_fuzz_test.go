package sheet

import (
	"testing"

	"github.com/ifv/ifv/reportgen/internal/typed"
)

func FuzzLayouts(f *testing.F) {
	f.Add(long, "Conc|~Run", "Element=Cd|Level!=5", "", uint8(0))
	f.Add("n;D1;D2\n;mg/L;mg/L\n1;1;5\n2;;6\nMean;1;5,5\n", "~n|D1|D2", "", "A3:C4", uint8(12))
	f.Add("x,0,1,2\ny,5,ND,7\n", "x|y", "x!=0", "", uint8(1))
	f.Add("\"A,1,20.4\"\n\"B, b,1,19.6,\"\n", "C|~A", "B=1", "", uint8(18))
	f.Add("Low;;High\nAbs;d;Abs\n1;3/2/26 1:00 PM;2\n", "High Abs|~d", "", "", uint8(0))
	f.Fuzz(func(t *testing.T, text, headers, filter, cells string, flags uint8) {
		request := Request{
			Content: []byte(text), Columns: wanted(headers), Where: where(filter), Range: cells,
			Across: flags&1 != 0, NoHeader: flags&2 != 0, ByRow: flags&4 != 0,
		}
		if flags&8 != 0 {
			request.Columns = sideBySide(headers)
		}
		if flags&16 != 0 {
			request.Dates = typed.MonthFirst
		}
		checkSound(t, request)
		surveys, _ := new(Reader).Survey(Request{Content: request.Content})
		for _, survey := range surveys {
			for _, table := range survey.Tables {
				if _, err := Read(table.Start.Request); table.Err == nil && err != nil {
					t.Errorf("%+v cannot be read again: %v", table.Start.Request, err)
				}
			}
		}
	})
}
