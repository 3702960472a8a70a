set terminal pngcairo size 720, 440 font ",11"
set output "run/band.png"
set xlabel "longitude / 2π"
set ylabel "u"
set title "Burgers' equation in the band, as the shock forms"
set parametric
set samples 500
set trange [0 : 2*pi]
set xrange [0 : 1]
set yrange [-1.1 : 1.1]

# The characteristic from longitude t carries sin(t), and has moved by as much.
plot (t + sin(t))/(2*pi), sin(t) title "exact" linecolor "black", \
     for [n in "16 32 64"] "run/".n."/band.dat" using (($0 + 0.5)/n):1 title "GRP, ".n." cells" \
     pointtype 7 pointsize 24.0/(n + 8) + 0.3
