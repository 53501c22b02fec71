package sign

import (
	"bytes"
	"crypto/x509"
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

	Intact          bool
	IntegrityReason locales.Message
	Trust           Trust
	TrustReason     locales.Message
}

// checkSignature checks a field's signature in the revision that brought it.
func checkSignature(pdf []byte, r *pdfread.Revision, field pdfread.Field, roots []*x509.Certificate) Signature {
	value := field.Signature
	format, contents := r.Name(value["SubFilter"]), r.Bytes(value["Contents"])
	s := Signature{
		Field: pdfread.Printable(field.Name), Time: parseDate(r.Text(value["M"])), Timestamp: format == "ETSI.RFC3161",
	}
	if !s.Timestamp && format != "ETSI.CAdES.detached" && format != "adbe.pkcs7.detached" {
		return s.broken(locales.Msg("sign.reason_format").Text("Format", pdfread.Printable(format)))
	}
	message := parseMessage(contents)
	if message == nil {
		return s.broken(locales.Msg("sign.reason_unreadable"))
	}
	s.Signer, s.Issuer = nameOf(message.signer.Subject), nameOf(message.signer.Issuer)
	s.Fingerprint = fingerprintOf(message.signer)
	if s.Time.IsZero() {
		s.Time = message.signingTime()
	}
	signed := signedBytes(pdf, r, value, contents)
	switch {
	case !message.supported():
		return s.broken(locales.Msg("sign.reason_algorithm"))
	case signed == nil:
		return s.broken(locales.Msg("sign.reason_range"))
	case s.Timestamp:
		s.Time, s.Intact = message.stamps(signed...)
		s.Trust, s.TrustReason = TrustNotChecked, locales.Msg("sign.reason_timestamp")
	default:
		s.Intact = message.signs(signed...)
		s.Trust, s.TrustReason = trustIn(message, s.Time, roots)
	}
	if !s.Intact {
		return s.broken(locales.Msg("sign.reason_mismatch"))
	}
	s.IntegrityReason = locales.Msg("sign.reason_intact")
	return s
}

func (s Signature) broken(reason locales.Message) Signature {
	s.Intact, s.IntegrityReason = false, reason
	s.Trust, s.TrustReason = TrustNotChecked, locales.Msg("sign.reason_not_intact")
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
