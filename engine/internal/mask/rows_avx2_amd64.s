#include "go_asm.h"
#include "textflag.h"

// MEASURE adds the row, whose word is Y6 and weight Y7, to the lanes whose column it has. Y9 is 0.
#define MEASURE(COLUMNS, WEIGHTS, COMMONS) \
	VPAND    COLUMNS, Y6, Y8      \
	VPCMPEQQ Y9, Y8, Y8           \
	VPANDN   Y7, Y8, Y10          \
	VPOR     Y6, Y8, Y8           \
	VPADDQ   Y10, WEIGHTS, WEIGHTS \
	VPAND    Y8, COMMONS, COMMONS

// Eight columns, a lane each, meet one row at a time.
//
// func measureAVX2(s *Supports, rows []Row)
TEXT ·measureAVX2(SB), NOSPLIT, $0-32
	MOVQ  s+0(FP), DI
	MOVQ  Supports_Len(DI), DX
	VPXOR Y9, Y9, Y9

columns:
	MOVQ     rows_base+8(FP), SI
	MOVQ     rows_len+16(FP), CX
	VMOVDQU  Supports_Columns(DI), Y0
	VMOVDQU  Supports_Columns+32(DI), Y1
	VPXOR    Y2, Y2, Y2
	VPXOR    Y3, Y3, Y3
	VPCMPEQQ Y4, Y4, Y4
	VPCMPEQQ Y5, Y5, Y5

row:
	VPBROADCASTQ Row_Word(SI), Y6
	VPBROADCASTQ Row_Weight(SI), Y7
	MEASURE(Y0, Y2, Y4)
	MEASURE(Y1, Y3, Y5)
	ADDQ         $Row__size, SI
	DECQ         CX
	JNE          row

	VMOVDQU Y2, Supports_Weights(DI)
	VMOVDQU Y3, Supports_Weights+32(DI)
	VMOVDQU Y4, Supports_Commons(DI)
	VMOVDQU Y5, Supports_Commons+32(DI)
	ADDQ    $64, DI
	SUBQ    $8, DX
	JGT     columns
	VZEROUPPER
	RET

// func extractBMI2(rows []Row, columns uint64)
TEXT ·extractBMI2(SB), NOSPLIT, $0-32
	MOVQ rows_base+0(FP), SI
	MOVQ rows_len+8(FP), CX
	MOVQ columns+24(FP), DX

row:
	MOVQ  Row_Word(SI), AX
	PEXTQ DX, AX, AX
	MOVQ  AX, Row_Word(SI)
	ADDQ  $Row__size, SI
	DECQ  CX
	JNE   row
	RET

// func clearAVX2(t *Table, size int)
TEXT ·clearAVX2(SB), NOSPLIT, $0-16
	MOVQ     t+0(FP), DI
	MOVQ     size+8(FP), CX
	VPCMPEQQ Y0, Y0, Y0
	VPXOR    Y1, Y1, Y1

loop:
	VMOVDQU Y0, Table_Commons(DI)
	VMOVDQU Y0, Table_Commons+32(DI)
	VMOVDQU Y1, Table_Weights(DI)
	VMOVDQU Y1, Table_Weights+32(DI)
	ADDQ    $64, DI
	SUBQ    $8, CX
	JGT     loop
	VZEROUPPER
	RET

// func scatterBMI2(t *Table, rows []Row, columns, live uint64)
TEXT ·scatterBMI2(SB), NOSPLIT, $0-48
	MOVQ t+0(FP), DI
	MOVQ rows_base+8(FP), SI
	MOVQ rows_len+16(FP), CX
	MOVQ columns+32(FP), R8
	MOVQ live+40(FP), R9

row:
	MOVQ  Row_Word(SI), AX
	MOVQ  Row_Weight(SI), DX
	PEXTQ R8, AX, BX
	ANDQ  R9, AX
	ANDQ  AX, Table_Commons(DI)(BX*8)
	ADDQ  DX, Table_Weights(DI)(BX*8)
	ADDQ  $Row__size, SI
	DECQ  CX
	JNE   row
	RET

// Offsets are in bytes: BX is that of the column, and AX that of a subset without it. The two lowest
// columns lie within a vector, and come last.
//
// func addSupersetsAVX2(t *Table, size int)
TEXT ·addSupersetsAVX2(SB), NOSPLIT, $0-16
	MOVQ t+0(FP), DI
	MOVQ size+8(FP), CX
	SHLQ $3, CX
	MOVL $32, BX

column:
	LEAQ (DI)(BX*1), SI
	XORL AX, AX

subset:
	VMOVDQU Table_Commons(SI)(AX*1), Y0
	VMOVDQU Table_Weights(SI)(AX*1), Y1
	VPAND   Table_Commons(DI)(AX*1), Y0, Y0
	VPADDQ  Table_Weights(DI)(AX*1), Y1, Y1
	VMOVDQU Y0, Table_Commons(DI)(AX*1)
	VMOVDQU Y1, Table_Weights(DI)(AX*1)
	LEAQ    32(AX)(BX*1), AX
	ANDNQ   AX, BX, AX
	CMPQ    AX, CX
	JLT     subset
	ADDQ    BX, BX
	CMPQ    BX, CX
	JLT     column

	// A lane with no partner meets itself for the commons, and 0 for the weights.
within:
	VMOVDQU     Table_Commons(DI), Y0
	VMOVDQU     Table_Weights(DI), Y1
	VPUNPCKHQDQ Y0, Y0, Y2
	VPSRLDQ     $8, Y1, Y3
	VPAND       Y2, Y0, Y0
	VPADDQ      Y3, Y1, Y1
	VPERM2I128  $0x11, Y0, Y0, Y2
	VPERM2I128  $0x81, Y1, Y1, Y3
	VPAND       Y2, Y0, Y0
	VPADDQ      Y3, Y1, Y1
	VMOVDQU     Y0, Table_Commons(DI)
	VMOVDQU     Y1, Table_Weights(DI)
	ADDQ        $32, DI
	SUBQ        $32, CX
	JGT         within
	VZEROUPPER
	RET
