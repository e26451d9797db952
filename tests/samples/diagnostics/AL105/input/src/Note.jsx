export const Note = ({ tone }) => <p className="~$note" _$note={`color: ${tone}`} />;
