#include "textflag.h"

// These use only Z16 and above, which leaves no state for VZEROUPPER to clear.

// LANES sets K1 to the first min(CX, 8) lanes. It overwrites AX and R8.
#define LANES \
	MOVL    $255, AX   \
	BZHIQ   CX, AX, R8 \
	CMPQ    CX, $8     \
	CMOVQLT R8, AX     \
	KMOVB   AX, K1

// PACK appends the lanes K of V to DI[BX:]. It overwrites AX and Z31.
#define PACK(V, K) \
	VPCOMPRESSQ.Z V, K, Z31       \
	VMOVDQU64     Z31, (DI)(BX*8) \
	KMOVB         K, AX           \
	POPCNTL       AX, AX          \
	ADDQ          AX, BX

// func restrictAVX512(dst, src []uint64, x uint64) (n int, singles uint64, full int)
TEXT ·restrictAVX512(SB), NOSPLIT, $0-80
	MOVQ         dst_base+0(FP), DI
	MOVQ         src_base+24(FP), SI
	MOVQ         src_len+32(FP), CX
	VPBROADCASTQ x+48(FP), Z16
	VPTERNLOGQ   $0xff, Z17, Z17, Z17
	VPXORQ       Z18, Z18, Z18
	XORL         BX, BX
	XORL         DX, DX

loop:
	LANES
	VPANDQ.Z  (SI), Z16, K1, Z19
	VPADDQ    Z17, Z19, Z20
	VPTESTNMQ Z19, Z20, K2
	VPORQ     Z19, Z18, K2, Z18
	VPCMPEQQ  Z16, Z19, K3
	KMOVB     K3, AX
	POPCNTL   AX, AX
	ADDQ      AX, DX
	KORB      K2, K3, K2
	KNOTB     K2, K2
	PACK(Z19, K2)
	ADDQ      $64, SI
	SUBQ      $8, CX
	JGT       loop

	VEXTRACTI64X4 $1, Z18, Y19
	VPORQ         Y19, Y18, Y18
	VEXTRACTI64X2 $1, Y18, X19
	VPORQ         X19, X18, X18
	VPSHUFD       $0x4e, X18, X19
	VPORQ         X19, X18, X18
	VMOVQ         X18, singles+64(FP)
	MOVQ          BX, n+56(FP)
	MOVQ          DX, full+72(FP)
	RET

// Eight masks meet one cover at a time: a mask is covered if the least of its mask &^ cover is 0.
//
// func dropCoveredAVX512(masks, covers []uint64) int
TEXT ·dropCoveredAVX512(SB), NOSPLIT, $0-56
	MOVQ masks_base+0(FP), DI
	MOVQ masks_len+8(FP), CX
	MOVQ covers_base+24(FP), R9
	MOVQ covers_len+32(FP), R10
	MOVQ CX, BX
	TESTQ R10, R10
	JEQ  done
	LEAQ -8(R9)(R10*8), R11
	MOVQ DI, SI
	XORL BX, BX

block:
	LANES
	VMOVDQU64.Z (SI), K1, Z16
	VPTERNLOGQ  $0xff, Z17, Z17, Z17
	VMOVDQA64   Z17, Z18
	MOVQ        R9, R12
	MOVQ        R11, R13

	// The two ends move inwards, so an odd count needs no separate last step.
cover:
	VPBROADCASTQ (R12), Z19
	VPBROADCASTQ (R13), Z20
	VPANDNQ      Z16, Z19, Z19
	VPANDNQ      Z16, Z20, Z20
	VPMINUQ      Z19, Z17, Z17
	VPMINUQ      Z20, Z18, Z18
	ADDQ         $8, R12
	SUBQ         $8, R13
	CMPQ         R12, R13
	JLS          cover

	VPMINUQ  Z18, Z17, Z17
	VPTESTMQ Z17, Z17, K1, K2
	PACK(Z16, K2)
	ADDQ     $64, SI
	SUBQ     $8, CX
	JGT      block

done:
	MOVQ BX, ret+48(FP)
	RET

// func distinctAVX512(masks []uint64) int
TEXT ·distinctAVX512(SB), NOSPLIT, $0-32
	MOVQ masks_base+0(FP), DI
	MOVQ masks_len+8(FP), CX
	MOVQ DI, SI
	XORL BX, BX

block:
	LANES
	VMOVDQU64.Z (SI), K1, Z16
	VPCONFLICTQ Z16, Z17
	VPTESTNMQ   Z17, Z17, K1, K2
	MOVQ        BX, DX
	TESTQ       DX, DX
	JEQ         keep

seen:
	VPCMPQ.BCST $4, -8(DI)(DX*8), Z16, K3
	KANDB       K3, K2, K2
	DECQ        DX
	JNE         seen

keep:
	PACK(Z16, K2)
	ADDQ $64, SI
	SUBQ $8, CX
	JGT  block
	MOVQ BX, ret+24(FP)
	RET

// Up to 16 masks get the keys size<<4 | index. Each goes to the place that the smaller keys count.
//
// func sortAVX512(dst, src []uint64)
TEXT ·sortAVX512(SB), NOSPLIT, $0-48
	MOVQ  dst_base+0(FP), DI
	MOVQ  src_base+24(FP), SI
	MOVQ  src_len+32(FP), CX
	TESTQ CX, CX
	JEQ   done
	MOVL  $0xffff, AX
	BZHIQ CX, AX, AX
	KMOVB AX, K1
	SHRL  $8, AX
	KMOVB AX, K2
	VPOPCNTQ.Z (SI), K1, Z16
	VPOPCNTQ.Z 64(SI), K2, Z17
	VPSLLQ     $4, Z16, Z16
	VPSLLQ     $4, Z17, Z17
	VPORQ      ·laneNumbers(SB), Z16, Z16
	VPORQ      ·laneNumbers+64(SB), Z17, Z17

next:
	DECQ         CX
	MOVQ         (SI)(CX*8), DX
	POPCNTQ      DX, AX
	SHLQ         $4, AX
	ORQ          CX, AX
	VPBROADCASTQ AX, Z18
	VPCMPGTQ     Z16, Z18, K1, K3
	VPCMPGTQ     Z17, Z18, K2, K4
	KUNPCKBW     K3, K4, K3
	KMOVW        K3, AX
	POPCNTL      AX, AX
	MOVQ         DX, (DI)(AX*8)
	TESTQ        CX, CX
	JNE          next

done:
	RET

// func pickAVX512(dst []int32, masks []uint64, ids []int32, x uint64) int
TEXT ·pickAVX512(SB), NOSPLIT, $0-88
	MOVQ         dst_base+0(FP), DI
	MOVQ         masks_base+24(FP), SI
	MOVQ         masks_len+32(FP), CX
	MOVQ         ids_base+48(FP), DX
	VPBROADCASTQ x+72(FP), Z16
	XORL         BX, BX

loop:
	LANES
	VPANDQ.Z      (SI), Z16, K1, Z17
	VPCMPEQQ      Z16, Z17, K1, K2
	VMOVDQU32.Z   (DX), K1, Y18
	VPCOMPRESSD.Z Y18, K2, Y18
	VMOVDQU32     Y18, (DI)(BX*4)
	KMOVB         K2, AX
	POPCNTL       AX, AX
	ADDQ          AX, BX
	ADDQ          $64, SI
	ADDQ          $32, DX
	SUBQ          $8, CX
	JGT           loop
	MOVQ          BX, ret+80(FP)
	RET

// func countCommonAVX512(a, b []uint64) int
TEXT ·countCommonAVX512(SB), NOSPLIT, $0-56
	MOVQ   a_base+0(FP), SI
	MOVQ   a_len+8(FP), CX
	MOVQ   b_base+24(FP), DI
	VPXORQ Z16, Z16, Z16

whole:
	CMPQ      CX, $8
	JLT       rest
	VMOVDQU64 (SI), Z17
	VPANDQ    (DI), Z17, Z17
	VPOPCNTQ  Z17, Z17
	VPADDQ    Z17, Z16, Z16
	ADDQ      $64, SI
	ADDQ      $64, DI
	SUBQ      $8, CX
	JMP       whole

rest:
	LANES
	VMOVDQU64.Z (SI), K1, Z17
	VPANDQ.Z    (DI), Z17, K1, Z17
	VPOPCNTQ    Z17, Z17
	VPADDQ      Z17, Z16, Z16

	// Each step adds the upper half of the lanes to the lower.
	VALIGNQ $4, Z16, Z16, Z17
	VPADDQ  Z17, Z16, Z16
	VALIGNQ $2, Z16, Z16, Z17
	VPADDQ  Z17, Z16, Z16
	VALIGNQ $1, Z16, Z16, Z17
	VPADDQ  Z17, Z16, Z16
	VMOVQ   X16, ret+48(FP)
	RET
