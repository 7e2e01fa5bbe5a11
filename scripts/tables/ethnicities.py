"""Prints src/codes/ethnicities.txt: the GB/T 3304 codes, and the usual further ones."""

# GB/T 3304, 01 to 56, without 族 and in today's spellings.
GROUPS = """
汉 蒙古 回 藏 维吾尔 苗 彝 壮 布依 朝鲜
满 侗 瑶 白 土家 哈尼 哈萨克 傣 黎 傈僳
佤 畲 高山 拉祜 水 东乡 纳西 景颇 柯尔克孜 土
达斡尔 仫佬 羌 布朗 撒拉 毛南 仡佬 锡伯 阿昌 普米
塔吉克 怒 乌孜别克 俄罗斯 鄂温克 德昂 保安 裕固 京 塔塔尔
独龙 鄂伦春 赫哲 门巴 珞巴 基诺
"""
# Jinglun has 穿青人 for 97. No name is usual for the other codes above 56, so those have none.
USUAL = {59: "穿青人", 81: "穿青人", 97: "其他", 98: "外国血统中国籍人士"}


def main() -> None:
    print("# Made by `make tables` from GB/T 3304.")
    print("# code, name")
    for code, name in [*enumerate(GROUPS.split(), start=1), *USUAL.items()]:
        print(f"{code:02}\t{name}")


if __name__ == "__main__":
    main()
