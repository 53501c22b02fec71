package sign

import (
	"bytes"
	"crypto/rsa"
	"encoding/hex"
	"strings"
	"time"

	"github.com/pdfcpu/pdfcpu/pkg/pdfcpu/types"

	"github.com/ifv/ifv/locales"
	"github.com/ifv/ifv/reportgen/internal/pdfread"
)

// A Signature is what was found of one signature or document time stamp.
type Signature struct {
	Field       string
	Role        Role // empty unless the field is one of the original's three boxes
	Revision    int  // the one that it signs, counting the original as 1
	Timestamp   bool // a time stamp of the document, which is nobody's signature
	Signer      string
	Issuer      string
	Fingerprint string    // SHA-256 of the signer's certificate
	Time        time.Time // as claimed by the signer; zero if not stated
	Serial      string
	Expires     time.Time // the signer's certificate
	ShortKey    int       // the bits of an RSA key that has too few to be safe

	Integrity
	Trust       Trust
	TrustReason locales.Message

	Stamp  *Stamp // on the signature itself, if it has one
	Locked bool   // an earlier signer had locked its box

	message *signedMessage // nil if it cannot be read
}

// Integrity says whether a signature or a time stamp holds.
type Integrity struct {
	Intact          bool
	Uncheckable     bool // neither intact nor known to be broken
	IntegrityReason locales.Message
}

// Broken reports whether it is known not to hold.
func (i Integrity) Broken() bool { return !i.Intact && !i.Uncheckable }

func (o outcome) integrity() Integrity {
	reasons := [...]string{fails: "sign.reason_mismatch", unknown: "sign.reason_algorithm", holds: "sign.reason_intact"}
	return Integrity{o == holds, o == unknown, locales.Msg(reasons[o])}
}

// checkSignature checks a field's signature in the revision that brought it, but not the trust in it.
func checkSignature(pdf []byte, r *pdfread.Revision, field pdfread.Field) Signature {
	value := field.Signature
	format, contents := r.Name(value["SubFilter"]), r.Bytes(value["Contents"])
	s := Signature{
		Field: pdfread.Printable(field.Name), Time: parseDate(r.Text(value["M"])), Timestamp: format == "ETSI.RFC3161",
	}
	known := s.Timestamp || format == "ETSI.CAdES.detached" || format == "adbe.pkcs7.detached"
	if s.message = parseMessage(contents); s.message != nil {
		signer := s.message.signer
		s.Signer, s.Issuer = nameOf(signer.Subject), nameOf(signer.Issuer)
		s.Fingerprint, s.Serial, s.Expires = fingerprintOf(signer), serialOf(signer), signer.NotAfter
		if key, ok := signer.PublicKey.(*rsa.PublicKey); ok && key.N.BitLen() < minRSABits {
			s.ShortKey = key.N.BitLen()
		}
		if s.Time.IsZero() {
			s.Time = s.message.signingTime()
		}
	}
	switch signed := signedBytes(pdf, r, value, contents); {
	case known && s.message == nil:
		s.IntegrityReason = locales.Msg("sign.reason_unreadable")
	case signed == nil:
		s.IntegrityReason = locales.Msg("sign.reason_range")
	case !known:
		s.Uncheckable, s.IntegrityReason = true, locales.Msg("sign.reason_format").Text("Format", pdfread.Printable(format))
	case s.Timestamp:
		info, result := s.message.stamps(signed...)
		s.Time, s.Integrity = info.Time, result.integrity()
	default:
		s.Integrity, s.Stamp = s.message.signs(signed...).integrity(), s.message.ownStamp()
	}
	return s
}

// signedBytes returns the two parts that /ByteRange names, or nil unless they
// are the whole revision but for the signature's own hexadecimal string.
func signedBytes(pdf []byte, r *pdfread.Revision, value types.Dict, contents []byte) [][]byte {
	numbers := r.Array(value["ByteRange"])
	if len(numbers) != 4 || numbers[0] != types.Integer(0) {
		return nil
	}
	holeStart, holeEnd, tail := r.Int(numbers[1]), r.Int(numbers[2]), r.Int(numbers[3])
	if holeStart <= 0 || holeEnd <= holeStart || holeEnd >= r.End || tail <= 0 || tail > len(pdf) || !r.EndsAt(holeEnd+tail) {
		return nil
	}
	if !bytes.EqualFold(pdf[holeStart:holeEnd], []byte("<"+hex.EncodeToString(contents)+">")) {
		return nil
	}
	return [][]byte{pdf[:holeStart], pdf[holeEnd : holeEnd+tail]}
}

// formatDate writes a date as ISO 32000-1, 7.9.4, has it.
func formatDate(when time.Time) string {
	return "D:" + strings.Replace(when.Format("20060102150405-07:00"), ":", "'", 1) + "'"
}

// parseDate reads a date to the minute or better; without a zone it is in UTC.
// Anything else gives the zero time.
func parseDate(text string) time.Time {
	text = strings.ReplaceAll(strings.TrimPrefix(text, "D:"), "'", "")
	text, _, _ = strings.Cut(text, "Z")
	for _, layout := range []string{"20060102150405-0700", "20060102150405-07", "20060102150405", "200601021504"} {
		if when, err := time.ParseInLocation(layout, text, time.UTC); err == nil {
			return when
		}
	}
	return time.Time{}
}
