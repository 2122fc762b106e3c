"""What the reader has to say about a file, and where."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from uncertainty.inputs.messages import Message, Translate, excerpt, identity
from uncertainty.inputs.messages import gettext_noop as _


def column_letter(index: int) -> str:
    """0 is A, and 26 is AA."""
    higher, last = divmod(index, 26)
    return (column_letter(higher - 1) if higher else "") + chr(ord("A") + last)


@dataclass(frozen=True)
class Spot:
    sheet: str = ""  # a text file has no sheets
    row: int | None = None  # from 1, as a spreadsheet numbers it
    column: int | None = None  # from 0
    heading: str = ""

    def render(self, translate: Translate = identity) -> str:
        return self.in_words().render(translate) if self != Spot() else ""

    def in_words(self) -> Message:
        parts = []
        if self.sheet:
            parts.append(Message.of(_("sheet “%(name)s”"), name=excerpt(self.sheet)))
        if self.row is not None:
            parts.append(Message.of(_("row %(number)s"), number=self.row))
        if self.column is not None:
            heading = f" “{excerpt(self.heading)}”" if self.heading else ""
            parts.append(
                Message.of(_("column %(name)s"), name=column_letter(self.column) + heading)
            )
        return listed(parts)


@dataclass(frozen=True)
class Remark:
    spot: Spot
    text: Message

    def render(self, translate: Translate = identity) -> str:
        where, what = self.spot.render(translate), self.text.render(translate)
        return f"{where}: {what}" if where else what


class SheetError(ValueError):
    """The file cannot be read at all."""

    def __init__(self, template: str, spot: Spot | None = None, /, **params: object) -> None:
        self.remark = Remark(spot or Spot(), Message.of(template, **params))
        super().__init__(self.remark.render())


@dataclass(frozen=True)
class Question:
    """What the file leaves open, and a person can settle in the preview."""

    key: str
    remark: Remark
    choices: tuple[tuple[str, Message], ...] = ()  # with none, the answer is typed
    default: str = ""  # holds until it is answered
    suggestion: str = ""  # is offered, but holds only once it is confirmed
    is_lasting: bool = False  # about the bench's habits, and not about this one file

    def takes(self, answer: str) -> bool:
        return answer in dict(self.choices) if self.choices else bool(answer)

    def in_words(self, answer: str) -> Message:
        return dict(self.choices).get(answer) or verbatim(excerpt(answer, 100))


@dataclass
class Report:
    """A problem stops the import. A note says what was left out, or deserves a look.

    A doubt, or a question that rests on its default, stops only an import that nobody previews.
    """

    problems: list[Remark] = field(default_factory=list)
    notes: list[Remark] = field(default_factory=list)
    doubts: list[Remark] = field(default_factory=list)
    questions: dict[str, Question] = field(default_factory=dict)
    answers: Mapping[str, str] = field(default_factory=dict)  # by a question's key

    def refuse(self, spot: Spot, text: str | Message, /, **params: object) -> None:
        message = text if isinstance(text, Message) else Message.of(text, **params)
        self.problems.append(Remark(spot, message))

    def note(self, spot: Spot, template: str, /, **params: object) -> None:
        self.notes.append(Remark(spot, Message.of(template, **params)))

    def doubt(self, spot: Spot, template: str, /, **params: object) -> None:
        self.doubts.append(Remark(spot, Message.of(template, **params)))

    def ask(self, question: Question) -> str:
        """The answer, else the default. With neither, the question is a problem and this is ""."""
        self.questions.setdefault(question.key, question)
        answer = self.answer_to(question) or question.default
        if not answer:
            self.problems.append(question.remark)
        return answer

    def ask_once(self, question: Question) -> str:
        """The same, for what is one problem however many rows have it."""
        first = self.questions.get(question.key, question)
        return self.ask(replace(question, remark=first.remark))

    def answer_to(self, question: Question) -> str:
        answer = self.answers.get(question.key, "").strip()
        return answer if question.takes(answer) else ""

    def on_defaults(self) -> list[Question]:
        return [q for q in self.questions.values() if q.default and not self.answer_to(q)]


def verbatim(text: str) -> Message:
    """Text that is not to be translated, such as a name from the file."""
    return Message.of("%(text)s", text=text)


def listed(parts: Iterable[Message | str], separator: str = ", ") -> Message:
    """Several messages as one, each still to be translated."""
    params = {str(index): part for index, part in enumerate(parts)}
    return Message(separator.join(f"%({name})s" for name in params) or "—", params)


def distinct(remarks: list[Remark]) -> list[Remark]:
    """In the order of the rows. What holds for each meter of a bench is said once."""
    return sorted(dict.fromkeys(remarks), key=lambda remark: remark.spot.row or 0)
