package sheet

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"path"
	"strings"
)

// An archive streams the XML parts of an XLSX or ODS file within the limits.
// Spreadsheet libraries lay out every cell up to the farthest one and unpack
// large parts to disk, which a file from outside must not be able to cause.
type archive struct {
	allowance
	parts map[string]*zip.File // by lower-case name
}

func openArchive(content []byte) (*archive, error) {
	reader, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no name is ever used as a path
		return nil, err
	}
	a := &archive{parts: make(map[string]*zip.File)}
	var size uint64 // package zip fails a part that outgrows its declared size
	for _, f := range reader.File {
		if size += min(f.UncompressedSize64, maxUnpackedSize+1); size > maxUnpackedSize {
			return nil, tooLargeUnpacked()
		}
		a.parts[partName(f.Name)] = f
	}
	return a, nil
}

func partName(name string) string {
	return strings.ToLower(path.Clean("/" + strings.ReplaceAll(name, `\`, "/")))
}

// open unpacks a part from memory, so that there is nothing to close.
func (a *archive) open(name string) (io.Reader, error) {
	f := a.parts[name]
	if f == nil {
		return nil, damaged()
	}
	if err := a.spend(f.UncompressedSize64); err != nil {
		return nil, err
	}
	return f.Open()
}

func (a *archive) elements(name string, visit func(*part, xml.StartElement) error) error {
	source, err := a.open(name)
	if err != nil {
		return err
	}
	return elements(source, visit)
}

// elements visits each element of a part that no earlier visit has consumed.
func elements(source io.Reader, visit func(*part, xml.StartElement) error) error {
	p := &part{source: source}
	p.decoder = xml.NewDecoder(p)
	for {
		token, err := p.next()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if e, ok := token.(xml.StartElement); ok {
			err = visit(p, e)
		}
		if err != nil {
			return err
		}
	}
}

// A part is an XML part that is being read.
type part struct {
	source    io.Reader
	decoder   *xml.Decoder
	depth     int
	tokenSize int
}

// Read feeds the decoder, which would otherwise hold a token of any size.
func (p *part) Read(buffer []byte) (int, error) {
	n, err := p.source.Read(buffer)
	if p.tokenSize += n; p.tokenSize > maxXMLToken {
		return 0, damaged()
	}
	return n, err
}

// next counts the depth itself, since the decoder's own stack grows with the nesting.
func (p *part) next() (xml.Token, error) {
	p.tokenSize = 0
	token, err := p.decoder.RawToken()
	switch token.(type) {
	case xml.StartElement:
		p.depth++
	case xml.EndElement:
		p.depth--
	}
	if p.depth != 0 && errors.Is(err, io.EOF) {
		return nil, io.ErrUnexpectedEOF
	}
	return token, err
}

// within visits the tokens inside the element that has just started.
func (p *part) within(visit func(xml.Token) error) error {
	for depth := p.depth; ; {
		token, err := p.next()
		if err != nil || p.depth < depth {
			return err
		}
		if err := visit(token); err != nil {
			return err
		}
	}
}

// children visits the elements inside the one that has just started.
func (p *part) children(visit func(xml.StartElement) error) error {
	return p.within(func(token xml.Token) error {
		if e, ok := token.(xml.StartElement); ok {
			return visit(e)
		}
		return nil
	})
}

// skip consumes the element that has just started.
func (p *part) skip() error { return p.within(func(xml.Token) error { return nil }) }

// text consumes the element that has just started and returns its characters.
func (p *part) text() (string, error) {
	var text strings.Builder
	err := p.within(func(token xml.Token) error {
		if characters, ok := token.(xml.CharData); ok {
			text.Write(characters)
		}
		return nil
	})
	return text.String(), err
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

func isTrue(value string) bool { return value == "1" || value == "true" }
