// Package pdf lays a document out on pages and writes it as a PDF/A-3b file.
//
// Blocks become strips: maroto rows that are never split, such as a line of
// text or a row of a table. The strips are dealt into pages, maroto draws the
// pages on a surface, and package archive writes the file.
// Lengths are in millimetres from the top left corner, type sizes in points.
package pdf

import (
	"cmp"

	"github.com/ifv/ifv/reportgen/internal/document"
	"github.com/ifv/ifv/reportgen/internal/pdf/archive"
	"github.com/ifv/ifv/reportgen/internal/pdf/font"
	"github.com/ifv/ifv/reportgen/internal/pdf/typeset"
)

// Render returns the PDF of a document; the same document gives the same bytes.
// Several goroutines may call it at once. If the font lacks any characters, the
// error is an [*UnprintableError].
func Render(doc *document.Document) ([]byte, error) {
	logo, err := prepareLogo(doc.Header.Logo)
	if err != nil {
		return nil, err
	}
	var packer archive.Packer
	defer packer.Wait()
	if logo != nil {
		packer.Do(func() { // any fault or panic is met again below, where the caller can catch it
			defer func() { _ = recover() }()
			_, _ = logo.image()
		})
	}
	attachments := packer.Attach(doc.Attachments)
	setter := &typeset.Setter{}
	sheets, index, err := arrange(doc, logo, setter)
	if err != nil {
		return nil, err
	}
	s := &surface{operators: make([]byte, 0, 48<<10)}
	var picture *archive.Image
	if logo != nil {
		if picture, err = logo.image(); err != nil {
			return nil, err
		}
		s.logoAspect = logo.aspect
	}
	for i, sheet := range sheets {
		sheet.draw(s, i+1, len(sheets))
		s.endPage(sheet.width+2*sideMargin, &packer)
	}
	if err := unprintable(setter); err != nil {
		return nil, err
	}
	return archive.Finish(archive.Parts{
		Metadata: doc.Metadata, Pages: s.pages, Logo: picture, Attachments: attachments,
		Fonts: s.fonts, Stamps: s.stamps, Bookmarks: index.bookmarks(), Links: s.links, Fields: s.fields,
	}, &packer)
}

// Prepare does beforehand what any document with this logo needs, so that another core can do it.
func Prepare(logoFile []byte) {
	for style := range font.Style(font.Styles) {
		style.Face()
	}
	if logo, _ := prepareLogo(logoFile); logo != nil { // Render reports a fault
		_, _ = logo.image()
	}
}

// arrange deals the blocks into pages, and again without each turn to landscape
// that leaves a page mostly empty.
func arrange(doc *document.Document, logo *logo, setter *typeset.Setter) ([]sheet, *index, error) {
	wasteful := map[int]bool{}
	pageWidth, _ := paperSize(doc.Paper)
	for {
		sections := sectionsOf(doc.Blocks, func(optional int, blocks []document.Block) bool {
			return wasteful[optional] || tablesFit(blocks, pageWidth-2*sideMargin, setter)
		})
		index := indexOf(sections, setter)
		sheets, err := layOut(doc, sections, index, logo, setter)
		if err != nil {
			return nil, nil, err
		}
		optional := wastefulTurn(sheets)
		if optional == 0 {
			index.locate(sheets)
			return sheets, index, nil
		}
		wasteful[optional] = true
	}
}

// wastefulTurn returns the first optional section that begins or ends by cutting a page short.
func wastefulTurn(sheets []sheet) int {
	for i, next := range sheets[1:] {
		if s := sheets[i]; s.optional != next.optional && s.filled < leastFill*s.room {
			return cmp.Or(s.optional, next.optional)
		}
	}
	return 0
}

func layOut(doc *document.Document, sections []section, index *index, logo *logo, setter *typeset.Setter) ([]sheet, error) {
	var sheets []sheet
	frames := map[bool]*frame{}
	for _, section := range sections {
		if frames[section.landscape] == nil {
			made, err := newFrame(doc, section.landscape, logo, setter)
			if err != nil {
				return nil, err
			}
			frames[section.landscape] = made
		}
		f := &flow{frame: frames[section.landscape], index: index}
		for _, block := range section.blocks {
			f.block(block)
		}
		if f.fault != nil {
			return nil, f.fault
		}
		for _, page := range paginate(f.strips, f.room) {
			sheets = append(sheets, sheet{f.frame, rowsOf(page), extent(page), section.optional})
		}
	}
	if len(sheets) == 0 {
		sheets = []sheet{{frame: frames[sections[0].landscape]}}
	}
	return sheets, nil
}
