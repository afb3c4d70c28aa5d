"""Dates as processors type them, and what each is certain to mean."""

import pytest

from fondsgraph.model.dates.short_years import read_within
from fondsgraph.model.dates.written import read_date

READ = """
March 1948 (2) = 1948-03
1948 March (2) = 1948-03
March 1948 [2] = 1948-03
1948 March [2] = 1948-03-02
1948 March 2 of 3 = 1948-03
1948 March, folder 2 = 1948-03
1948 March (2a) = 1948-03
1950 (set 2) = 1950
1950 (A-C) = 1950
1950, B-C = 1950
1st century BC = -0099/0001
44 av. J.-C. = -0043
1950 - folder 2 = 1950
1800-1850 (-1900) = 1800/1900
March 3, 1950, - April 1951 = 1950-03-03/1951-04
March 3/4 1920 = 1920-03-03/1920-03-04
1910's-20's = 1910/1929
1884 (2 of 2) = 1884
1 (1941) = 1941
Vol. 3 (1941-42) = 1941/1942
March (1948) = 1948-03
1931 - n.d. = 1931
n.d.-1931 = 1931
1968 - ? = 1968
May 4, 1932-undated = 1932-05-04
1930-1933, undated = 1930/1933
Spring-Summer 1968 = 1968
Fall 1967-Spring 1968 = 1967/1968
Winter 1958 = 1958
Winter 1905-06 = 1905/1906
1994 Fall/Winter = 1994
March 3-9. 1951 = 1951-03-03/1951-03-09
March 3-April 9, 1951 = 1951-03-03/1951-04-09
March-5 April 1920 = 1920-03/1920-04-05
Feb Mar 1977 = 1977-02,1977-03
Jan. 3, 5, 9, Feb. 1, 1950 = 1950-01-03,1950-01-05,1950-01-09,1950-02-01
1950 Jan. 3, 5, Feb. 1-2 = 1950-01-03,1950-01-05,1950-02-01/1950-02-02
March 3, 1950, April 5, 1951 = 1950-03-03,1951-04-05
1950, March 3, 1951, April 5 = 1950-03-03,1951-04-05
1950 March-April 1951 = 1950-03/1951-04
1950-March 1951 = 1950/1951-03
1950 March-1951 = 1950-03/1951
Monday, May 3rd, 1920 = 1920-05-03
3rd of May 1920 = 1920-05-03
3-Jun-1928 = 1928-06-03
1928-Jun-3 = 1928-06-03
Jun-1928 = 1928-06
7/1922 = 1922-07
[Anf. 1850er Jahre]-[1871]. = 1850/1871
VII.1871 = 1871-07
I.-VIII.1887. = 1887-01/1887-08
VIII.1861-VI.1863 = 1861-08/1863-06
3.-17.V.1914 = 1914-05-03/1914-05-17
7/1922-11/1923 = 1922-07/1923-11
03/04/1920 = 1920
2-3-2011 = 2011
9/13/1986 = 1986-09-13
9/13/1986-10/15/1987 = 1986-09-13/1987-10-15
1950, 52, 55 = 1950,1952,1955
1950 1955 = 1950,1955
1968-970 = 1968/1970
1901–05 = 1901/1905
1999/00 = 1999/2000
1992/1993-1995/96 = 1992/1996
1920-05 = 1920-05
1901-05/1931 = 1901-05/1931
1920-05 - 1921-06 = 1920-05/1921-06
1920-05-03 to 1920-05-09 = 1920-05-03/1920-05-09
1921-uu-uu = 1921
1921-05-00 = 1921-05
19210503 = 1921-05-03
2013-06-05T04:03:13 = 2013-06-05
23 janvier 2012 03:20:29 PST = 2012-01-23
[195-] = 1950/1959
[198-?] = 1980/1989
195u = 1950/1959
[18--] = 1800/1899
19[45] = 1945
1950 [i.e. 1951] = 1951
c1950 = 1950
[1944 or 1945] = 1944,1945
between 1900 and 1910 = 1900/1910
after 1900, before 1910 = 1900/1910
before 1820 = ../1820
pre-1820 = ../1820
1820 or earlier = ../1820
after 1970 = 1970/..
1987 to date = 1987/..
1950-present = 1950/..
1950 and later = 1950/..
1950 til d.d. = 1950/..
1950 ff. = 1950/..
1950 (ongoing) = 1950/..
1950s-1960s = 1950/1969
1900s-1920s = 1900/1929
1800s = 1800/1899
early 1950s = 1950/1953
mid-to-late 1950s = 1954/1959
late 1950s-early 1960s = 1957/1963
early 1950 = 1950
mid-1950 = 1950
late March 1950 = 1950-03
late 19th century = 1868/1900
mid-nineteenth century = 1834/1867
19th c. = 1801/1900
late 19th-early 20th century = 1868/1933
first half of the 19th century = 1801/1850
1900-1950 (bulk 1920-1930) = 1900/1950
1900-1950, bulk 1920-1930 = 1900/1950
1993-1997 (incomplete) = 1993/1997
Financial records, 1983-1984 = 1983/1984
1992 March-Aprll = 1992-03/1992
300-200 BC = -0299/-0199
44 B.C.-14 A.D. = -0043/0014
2 June 121 BC = -0120-06-02
5th century BC = -0499/-0400
AD 300 = 0300
-0043 = -0043
948-1803 = 0948/1803
4 mei 1771 = 1771-05-04
1771 maart 4 = 1771-03-04
18de eeuw = 1701/1800
eerste helft 19e eeuw = 1801/1850
1831 en 1833 = 1831,1833
1831 t/m 1833 = 1831/1833
18 en 20 juni 1587 = 1587-06-18,1587-06-20
1 juli 1844-31 augustus 1844 = 1844-07-01/1844-08-31
1582 maart - december = 1582-03/1582-12
1889-1907 (1918) = 1889/1907,1918
1585 augustus 8 (juli 29, St. Angliae) = 1585-08-08
XVIe-XVIIIe siècles = 1501/1800
[XIXe] = 1801/1900
fin XXe s.-2008 = 1968/2008
2e moitié du XIXe siècle = 1851/1900
an VII = 1798/1799
an II-III = 1793/1795
1786-an IV = 1786/1796
27 brumaire an VIII = 1799-11-18
thermidor an II = 1794-07-19/1794-08-17
1789, 14 juillet = 1789-07-14
du 3 au 5 mai 1920 = 1920-05-03/1920-05-05
années 1920 = 1920/1929
4 de abril de 1826 = 1826-04-04
siglos XVI-XVIII = 1501/1800
finales del s. XIX = 1868/1900
década de 1920 = 1920/1929
1826 y 1830 = 1826,1830
dal 3 al 5 maggio 1920 = 1920-05-03/1920-05-05
1° gennaio 1861 = 1861-01-01
1861 gen. 1 - 1862 dic. 31 = 1861-01-01/1862-12-31
seconda metà sec. XIX = 1851/1900
Ottocento = 1800/1899
Ende des 19. Jh. = 1868/1900
2. Hälfte 18. Jahrhundert = 1751/1800
1920er Jahre = 1920/1929
(1750) 1800-1900 = 1750,1800/1900
4.V.1920 = 1920-05-04
3.-5.6.1920 = 1920-06-03/1920-06-05
3.5.-7.6.1920 = 1920-05-03/1920-06-07
3.5.1920-25.6.1920 = 1920-05-03/1920-06-25
05.1920 = 1920-05
slutten av 1800-tallet = 1867/1899
1920-talet = 1920/1929
våren 1945 = 1945
i mai 1945 = 1945-05
d. 3. maj 1920 = 1920-05-03
3. des. 1920 = 1920-12-03
3/4-1920 = 1920-04-03
1785--1799, odat = 1785/1799
3. toukokuuta 1920 = 1920-05-03
"""
UNREAD = [
    "II 1920", "XIII.1920", "v.1850", "20s", "1950a", "av 3. mai 1920", "1900 a c. 1910",
    "9/13/86", "03.04.05", "1901-05", "1920-5", "1900s", "19945", "975", "1947-1943", "October-May 1998", "June 30",
    "March 1948, 2", "March 1948 2", "1948 2", "1994 April 151", "16-31 juin 1848", "1420 AH", "1420 (Hijri)",
    "BC 1300", "1950 and thereabouts", "1950-forever", "materials pre-date 0950", "n.d.-present", "1950/", "0000",
]  # fmt: skip
UNDATED = [
    "Not-dated", "dates not examined", "n.d.", "[n.d.]", "nd", "undated (2 of 3)", "?", "o. Dat.", "o.J.", "z.j.",
    "ongedateerd", "s.d.", "sin fecha", "s/f", "senza data", "u.å.", "odat", "May, n.y.",
]  # fmt: skip


@pytest.mark.parametrize(("text", "normal"), [line.split(" = ") for line in READ.strip().splitlines()])
def test_what_is_certain_is_read(text, normal):
    assert read_date(text).normal == normal


@pytest.mark.parametrize("text", UNREAD)
def test_a_wrong_date_is_worse_than_none(text):
    assert read_date(text)[:3] == ("", False, False)


@pytest.mark.parametrize("text", UNDATED)
def test_words_for_undated(text):
    assert read_date(text).undated


def test_a_long_list_of_days_has_a_first_and_a_last():
    days = ", ".join(map(str, range(1, 29)))
    normal = read_date(f"January {days}, February {days}, March {days}, 1950").normal
    assert (normal[:10], normal[-10:], normal.count(",")) == ("1950-01-01", "1950-03-28", 83)


@pytest.mark.parametrize(("text", "is_approximate"), [("late 1950s", True), ("[195-?]", True), ("1950s", False)])
def test_a_part_or_a_guess_is_approximate(text, is_approximate):
    assert read_date(text).approximate == is_approximate


@pytest.mark.parametrize(
    ("text", "period", "normal"),
    [
        ("9/13/86", "1950/1990", "1986-09-13"),
        ("9/13/86", "1850/1950", "1886-09-13"),
        ("9/13/99-1/15/01", "1950/2010", "1999-09-13/2001-01-15"),
        ("Sept. '86", "1950/1990", "1986-09"),
        ("13.9.86", "1950/1990", "1986-09-13"),
        ("9/13/86", "1850/1990", ""),
        ("9/13/86", "1900/1950", ""),
        ("9/13/86", "1950/..", ""),
        ("03.04.05", "1900/1950", ""),
    ],
)
def test_a_two_digit_year_needs_a_period_that_leaves_one_century(text, period, normal):
    assert read_within(text, period) == normal
