%%{
  machine job;
  switch = '+' ('R' | 'I' | 'B' | 'SC') ' ';
  piece = [^+\n] | ('+' (upper | digit)+ ' ' - switch);
  main := |*
    '+R ' digit+ '.'? ' '? => { WRITE("<n>"); ECHO(3); WRITE("</n>"); };
    '+R ' piece*           => { WRITE("<r>"); ECHO(3); WRITE("</r>"); };
    '+I ' piece*           => { WRITE("<i>"); ECHO(3); WRITE("</i>"); };
    '+B ' piece*           => { WRITE("<b>"); ECHO(3); WRITE("</b>"); };
    '+SC ' piece*          => { WRITE("<sc>"); ECHO(4); WRITE("</sc>"); };
    piece+ | '\n'          => { ECHO(0); };
  *|;
}%%
