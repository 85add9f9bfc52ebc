# role: weights
/* a ; comment */ set TUBES; param target{1..3} default 0; param name symbolic := 'a;''b';
var weight{TUBES} >= 0;
minimize total: sum{k in TUBES} weight[k];
data; set TUBES := 0 1; end;
