package columnar

import (
	"encoding/hex"
	"math"
	"math/big"
	"strconv"
	"time"

	"github.com/parquet-go/parquet-go"
	"github.com/parquet-go/parquet-go/format"

	"github.com/graphseam/graphseam/engine/format/internal/scan"
	"github.com/graphseam/graphseam/internal/cell"
)

// textFunction returns what writes a column's values as people would.
func textFunction(f *scan.File, t parquet.Type) func(parquet.Value) string {
	var logical format.LogicalTypeValue
	if described := t.LogicalType(); described != nil {
		logical = described.Value
	}
	switch logical := logical.(type) {
	case *format.DateType:
		return dateText
	case *format.UUIDType:
		return func(v parquet.Value) string { return hex.EncodeToString(v.ByteArray()) }
	case *format.DecimalType:
		return func(v parquet.Value) string { return decimalText(v, logical.Scale) }
	case *format.IntType:
		if !logical.IsSigned {
			return unsignedText
		}
	}
	switch t.Kind() {
	case parquet.Boolean:
		return func(v parquet.Value) string { return f.BooleanText(v.Boolean()) }
	case parquet.Float:
		return func(v parquet.Value) string { return cell.FloatText(float64(v.Float()), 32) }
	case parquet.Double:
		return func(v parquet.Value) string { return cell.FloatText(v.Double(), 64) }
	default:
		return parquet.Value.String
	}
}

func dateText(v parquet.Value) string {
	return time.Unix(0, 0).UTC().AddDate(0, 0, int(v.Int32())).Format(time.DateOnly)
}

func unsignedText(v parquet.Value) string {
	if v.Kind() == parquet.Int32 {
		return strconv.FormatUint(uint64(v.Uint32()), 10)
	}
	return strconv.FormatUint(v.Uint64(), 10)
}

func decimalText(v parquet.Value, scale int32) string {
	digits := new(big.Int)
	switch v.Kind() {
	case parquet.Int32:
		digits.SetInt64(int64(v.Int32()))
	case parquet.Int64:
		digits.SetInt64(v.Int64())
	default:
		// The bytes are a two's complement.
		stored := v.ByteArray()
		digits.SetBytes(stored)
		if len(stored) > 0 && stored[0] > math.MaxInt8 {
			digits.Sub(digits, new(big.Int).Lsh(big.NewInt(1), uint(8*len(stored))))
		}
	}
	if scale == 0 {
		return digits.String()
	}
	return cell.PlainNumber(digits.String() + "e" + strconv.Itoa(-int(scale)))
}
