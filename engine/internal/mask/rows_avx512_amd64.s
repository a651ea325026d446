#include "go_asm.h"
#include "textflag.h"

// These use only Z16 and above, which leaves no state for VZEROUPPER to clear.

// A vector holds four rows, so each row has two lanes of a mask.
//
// func keepAVX512(dst, src []Row, column uint64) int
TEXT ·keepAVX512(SB), NOSPLIT, $0-64
	MOVQ         dst_base+0(FP), DI
	MOVQ         src_base+24(FP), SI
	MOVQ         src_len+32(FP), CX
	VPBROADCASTQ column+48(FP), Z16
	XORL         BX, BX
	ADDQ         CX, CX
	MOVL         $255, DX
	KMOVB        DX, K1

loop:
	CMPQ  CX, $8
	JGE   whole
	BZHIQ CX, DX, AX
	KMOVB AX, K1

whole:
	VMOVDQU64.Z   (SI), K1, Z17
	VPUNPCKLQDQ   Z17, Z17, Z18
	VPTESTMQ      Z16, Z18, K2
	VPCOMPRESSQ.Z Z17, K2, Z17
	VMOVDQU64     Z17, (DI)(BX*8)
	KMOVB         K2, AX
	POPCNTL       AX, AX
	ADDQ          AX, BX
	ADDQ          $64, SI
	SUBQ          $8, CX
	JGT           loop

	SHRQ $1, BX
	MOVQ BX, ret+56(FP)
	RET

// Sixteen columns, a lane each, meet one row at a time.
//
// func measureAVX512(s *Supports, rows []Row)
TEXT ·measureAVX512(SB), NOSPLIT, $0-32
	MOVQ s+0(FP), DI
	MOVQ Supports_Len(DI), DX

columns:
	MOVQ       rows_base+8(FP), SI
	MOVQ       rows_len+16(FP), CX
	VMOVDQU64  Supports_Columns(DI), Z16
	VMOVDQU64  Supports_Columns+64(DI), Z17
	VPXORQ     Z18, Z18, Z18
	VPXORQ     Z19, Z19, Z19
	VPTERNLOGQ $0xff, Z20, Z20, Z20
	VMOVDQA64  Z20, Z21

row:
	VPBROADCASTQ Row_Word(SI), Z22
	VPBROADCASTQ Row_Weight(SI), Z23
	VPTESTMQ     Z16, Z22, K1
	VPTESTMQ     Z17, Z22, K2
	VPADDQ       Z23, Z18, K1, Z18
	VPADDQ       Z23, Z19, K2, Z19
	VPANDQ       Z22, Z20, K1, Z20
	VPANDQ       Z22, Z21, K2, Z21
	ADDQ         $Row__size, SI
	DECQ         CX
	JNE          row

	VMOVDQU64 Z18, Supports_Weights(DI)
	VMOVDQU64 Z19, Supports_Weights+64(DI)
	VMOVDQU64 Z20, Supports_Commons(DI)
	VMOVDQU64 Z21, Supports_Commons+64(DI)
	ADDQ      $128, DI
	SUBQ      $16, DX
	JGT       columns
	RET

// This adds the supersets by all but the three lowest columns, which lie within a vector. Offsets are
// in bytes: BX is that of the column, and AX that of a subset without it.
//
// func addSupersetsAVX512(t *Table, size int)
TEXT ·addSupersetsAVX512(SB), NOSPLIT, $0-16
	MOVQ t+0(FP), DI
	MOVQ size+8(FP), CX
	SHLQ $3, CX
	MOVL $64, BX
	JMP  more

column:
	LEAQ (DI)(BX*1), SI
	XORL AX, AX

subset:
	VMOVDQU64 Table_Commons(SI)(AX*1), Z16
	VMOVDQU64 Table_Weights(SI)(AX*1), Z17
	VPANDQ    Table_Commons(DI)(AX*1), Z16, Z16
	VPADDQ    Table_Weights(DI)(AX*1), Z17, Z17
	VMOVDQU64 Z16, Table_Commons(DI)(AX*1)
	VMOVDQU64 Z17, Table_Weights(DI)(AX*1)
	LEAQ      64(AX)(BX*1), AX
	ANDNQ     AX, BX, AX
	CMPQ      AX, CX
	JLT       subset
	ADDQ      BX, BX

more:
	CMPQ BX, CX
	JLT  column
	RET

// ADD_LANES adds to the lanes K of the commons Z16 and the weights Z17 their partners in Z18 and Z19.
#define ADD_LANES(K) \
	VPANDQ Z18, Z16, K, Z16 \
	VPADDQ Z19, Z17, K, Z17

// This first adds the supersets by the three lowest columns.
//
// func selectClosedAVX512(t *Table, size int, minWeight uint64)
TEXT ·selectClosedAVX512(SB), NOSPLIT, $0-24
	MOVQ         t+0(FP), DI
	MOVQ         size+8(FP), CX
	VPBROADCASTQ minWeight+16(FP), Z20
	LEAQ         Table_closed(DI), SI
	VMOVDQU64    ·laneNumbers(SB), Z21
	VPBROADCASTQ ·laneNumbers+64(SB), Z22
	MOVL         $0x55, AX
	KMOVB        AX, K1
	MOVL         $0x33, AX
	KMOVB        AX, K2
	MOVL         $0x0f, AX
	KMOVB        AX, K3

loop:
	VMOVDQU64  Table_Commons(DI), Z16
	VMOVDQU64  Table_Weights(DI), Z17
	VPSHUFD    $0x4e, Z16, Z18
	VPSHUFD    $0x4e, Z17, Z19
	ADD_LANES(K1)
	VPERMQ     $0x4e, Z16, Z18
	VPERMQ     $0x4e, Z17, Z19
	ADD_LANES(K2)
	VSHUFI64X2 $0x4e, Z16, Z16, Z18
	VSHUFI64X2 $0x4e, Z17, Z17, Z19
	ADD_LANES(K3)
	VMOVDQU64  Z16, Table_Commons(DI)
	VMOVDQU64  Z17, Table_Weights(DI)

	// Z21 holds the subsets, and comparison 5 is "not less".
	VPOPCNTQ Z16, Z18
	VPOPCNTQ Z21, Z19
	VPCMPEQQ Z18, Z19, K4
	VPCMPUQ  $5, Z20, Z17, K4, K4
	KMOVB    K4, (SI)
	VPADDQ   Z22, Z21, Z21
	INCQ     SI
	ADDQ     $64, DI
	SUBQ     $8, CX
	JGT      loop
	RET
