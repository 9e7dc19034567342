<note>A generated picture</note>
