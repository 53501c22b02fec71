package sheet

import (
	"bytes"
	"io"
	"strings"

	"github.com/richardlehane/mscfb"
)

// maxDirectorySize allows some 2,000 streams in a compound file, where a workbook
// has a handful. mscfb takes memory by the square of their nesting.
const maxDirectorySize = 256 << 10

// A rationedReader fails once it has given a number of bytes.
type rationedReader struct {
	source io.ReaderAt
	left   int
}

func (r *rationedReader) ReadAt(buffer []byte, offset int64) (int, error) {
	if r.left -= len(buffer); r.left < 0 {
		return 0, tooComplex()
	}
	return r.source.ReadAt(buffer, offset)
}

// workbookStream takes the records of a workbook out of their compound file (MS-CFB).
func workbookStream(content []byte) ([]byte, error) {
	source := &rationedReader{bytes.NewReader(content), maxDirectorySize}
	container, err := mscfb.New(source)
	if source.left < 0 {
		return nil, tooComplex()
	}
	if err != nil {
		return nil, damaged()
	}
	streams := make(map[string]*mscfb.File)
	for _, f := range container.File {
		if len(f.Path) == 0 { // not of an embedded object
			streams[strings.ToLower(f.Name)] = f
		}
	}
	f := streams["workbook"]
	if f == nil {
		f = streams["book"] // Excel 5 and 95; a file for both has both
	}
	switch {
	case streams["encryptedpackage"] != nil: // an XLSX
		return nil, hasPassword()
	case f == nil:
		return nil, unknownFormat()
	case f.Size > int64(len(content)):
		return nil, damaged()
	}
	source.left = 2 * len(content) // the stream, and the links between its sectors
	stream := make([]byte, f.Size)
	if _, err := io.ReadFull(f, stream); err != nil {
		return nil, damaged()
	}
	return stream, nil
}
