package pdfread

import (
	"errors"
	"testing"

	"github.com/ifv/ifv/locales"
)

// FuzzObjects keeps the cross-references valid, which a change to a file's bytes seldom does.
func FuzzObjects(f *testing.F) {
	f.Add(uint8(4), "<</Kids[4 0 R]/Names[(1) 5 0 R]>>", "/Filter/FlateDecode/DecodeParms<</Predictor 12/Columns 2>>", "\x02ab\x02cd")
	f.Add(uint8(2), "<</Type/Pages/Kids[3 0 R 2 0 R]>>", "/Filter[/FlateDecode]", "1 0 <</Pages<</Kids[1 0 R]>>>>")
	f.Add(uint8(10), "<</FT/Sig/T<FEFF03B1>/Kids[11 0 R]/V 6 0 R>>", "/W[1 1 1]/Index[1 2]", "1 0 <</AcroForm<</Fields[1 0 R]>>>>")
	f.Fuzz(func(t *testing.T, number uint8, body, entries, data string) {
		for _, pdf := range []string{
			revise(sample(nil), objects{6: stream(entries, deflate(data)), int(number % 16): body}, ""),
			packed(data, entries),
		} {
			if err := readAll([]byte(pdf)); err != nil && !errors.As(err, &locales.Message{}) {
				t.Errorf("an error that is not a message: %v", err)
			}
		}
	})
}
