\\ PARI/GP's two ways to g(2n, p) for n = 1 to len. report prints milliseconds and the values' sum.

short(len, p) =
{
  my(a = lift(Mod(-1, p) / 6), b = p - 1 - a);
  vectorsmall(len, n,
    my(r = n % 3, m = n \ 3 - (r != 1), K = if(r != 2, (m - a) \ p + 1) + if(r != 1, (m - b) \ p + 1));
    if(r, m \ 2, m) + 1 - if(n % p, K, (K + 1) \ 2));
}

period(len, p) =
{
  my(w = 6 * p, two = Vec(short(2 * w, p)), row = two[1..w], steps = two[w + 1..2 * w] - row);
  concat(vector(len \ w + 1, t, row + (t - 1) * steps))[1..len];
}

report(way, len, p) =
{
  my(start = getwalltime(), values = way(len, p), time = getwalltime() - start);
  print(time, " ", vecsum(Vec(values)));
}
