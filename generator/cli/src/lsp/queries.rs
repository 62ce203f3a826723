//! The requests that are answered at once.

use std::collections::HashMap;
use std::path::PathBuf;

use lsp_types::*;
use muskox::source::Span;
use muskox_tools::format;

use super::documents::key;
use super::grammar::Grammar;
use super::places::Places;
use super::server::Server;
use super::{client, tokens};

/// What a request `R` gives, or why it is refused.
pub type Answer<R> = Result<<R as Request>::Result, String>;

fn markdown(value: String) -> MarkupContent {
    MarkupContent { kind: MarkupKind::Markdown, value }
}

impl Server {
    /// The first grammar that has a document, with the number of that file.
    fn file(&self, document: &TextDocumentIdentifier) -> Option<(&Grammar, usize)> {
        let key = key(&document.uri);
        self.grammars.values().find_map(|grammar| Some((grammar, grammar.places.number(&key)?)))
    }

    /// The same with the offset of a cursor.
    fn cursor(&self, at: &TextDocumentPositionParams) -> Option<(&Grammar, usize)> {
        let (grammar, file) = self.file(&at.text_document)?;
        Some((grammar, grammar.places.offset(grammar.source(), file, at.position)))
    }

    /// Calls `visit` for each grammar that has the name at a cursor, with the offset of a mention. Grammars can share
    /// files, so the name is followed from each file that has it to the other grammars with that file.
    fn follow_name(
        &self,
        at: &TextDocumentPositionParams,
        mut visit: impl FnMut(&Grammar, usize) -> Result<(), String>,
    ) -> Result<(), String> {
        let (mut open, mut seen) =
            (vec![(key(&at.text_document.uri), at.position)], Vec::<PathBuf>::new());
        while let Some((file, position)) = open.pop() {
            for root in self.includes.roots(&file) {
                if seen.contains(&root) {
                    continue;
                }
                let closed = (!self.grammars.contains_key(&root))
                    .then(|| Grammar::read(&root, &self.documents, &self.options));
                let closed = closed.transpose().map_err(|fault| fault.message)?;
                let grammar = closed.as_ref().unwrap_or_else(|| &self.grammars[&root]);
                seen.push(root);
                let Some(number) = grammar.places.number(&file) else { continue };
                let offset = grammar.places.offset(grammar.source(), number, position);
                visit(grammar, offset)?;
                let (mut spans, places) = (grammar.snapshot().spellings(offset), &grammar.places);
                spans.dedup_by_key(|span| grammar.source().file_at(span.start));
                open.extend(spans.iter().map(|&span| {
                    (places.file_at(span.start).key.clone(), places.range(span).start)
                }));
            }
        }
        Ok(())
    }

    pub(super) fn definition(&self, asked: DefinitionParams) -> Answer<DefinitionRequest> {
        Ok(self.cursor(&asked.text_document_position_params).map(|(grammar, offset)| {
            let spans = grammar.snapshot().definitions(offset).into_iter();
            Definition::LocationList(spans.map(|span| grammar.places.location(span)).collect())
                .into()
        }))
    }

    pub(super) fn references(&self, asked: ReferenceParams) -> Answer<ReferencesRequest> {
        let mut locations = Vec::new();
        self.follow_name(&asked.text_document_position_params, |grammar, offset| {
            let mentions = grammar.snapshot().references(offset).into_iter();
            let wanted = mentions
                .filter(|&(_, is_definition)| asked.context.include_declaration || !is_definition);
            locations.extend(wanted.map(|(span, _)| grammar.places.location(span)));
            Ok(())
        })?;
        locations.sort_by(|one, other| (&one.uri.0, one.range).cmp(&(&other.uri.0, other.range)));
        locations.dedup();
        Ok(Some(locations))
    }

    pub(super) fn highlights(
        &self,
        asked: DocumentHighlightParams,
    ) -> Answer<DocumentHighlightRequest> {
        Ok(self.cursor(&asked.text_document_position_params).map(|(grammar, offset)| {
            let is_here = |span: Span| {
                grammar.source().file_at(span.start) == grammar.source().file_at(offset)
            };
            let mentions =
                grammar.snapshot().references(offset).into_iter().filter(|it| is_here(it.0));
            let highlight = |(span, is_definition)| DocumentHighlight {
                range: grammar.places.range(span),
                kind: Some(if is_definition {
                    DocumentHighlightKind::Write
                } else {
                    DocumentHighlightKind::Read
                }),
            };
            mentions.map(highlight).collect()
        }))
    }

    pub(super) fn prepare_rename(
        &self,
        asked: PrepareRenameParams,
    ) -> Answer<PrepareRenameRequest> {
        let Some((grammar, offset)) = self.cursor(&asked.text_document_position_params) else {
            return Ok(None);
        };
        Ok(Some(grammar.places.range(grammar.snapshot().name_to_rename(offset)?).into()))
    }

    pub(super) fn rename(&self, asked: RenameParams) -> Answer<RenameRequest> {
        let mut changes: HashMap<Uri, Vec<TextEdit>> = HashMap::new();
        self.follow_name(&asked.text_document_position_params, |grammar, offset| {
            let edits = grammar.snapshot().rename(offset, &asked.new_name)?;
            changes.extend(grammar.places.changes(grammar.source(), &edits));
            Ok(())
        })?;
        Ok(Some(WorkspaceEdit { changes: Some(changes), ..WorkspaceEdit::default() }))
    }

    pub(super) fn hover(&self, asked: HoverParams) -> Answer<HoverRequest> {
        Ok(self.cursor(&asked.text_document_position_params).and_then(|(grammar, offset)| {
            let (span, text) = grammar.snapshot().hover(offset)?;
            Some(Hover {
                contents: Contents::MarkupContent(markdown(text)),
                range: Some(grammar.places.range(span)),
            })
        }))
    }

    pub(super) fn completion(&self, asked: CompletionParams) -> Answer<CompletionRequest> {
        Ok(self.cursor(&asked.text_document_position_params).map(|(grammar, offset)| {
            let completion = grammar.snapshot().complete(offset);
            let range = grammar.places.range(completion.span);
            let items = completion.candidates.into_iter().map(|candidate| CompletionItem {
                kind: Some(tokens::completion_kind(candidate.class)),
                detail: candidate.detail,
                documentation: candidate
                    .documentation
                    .map(|text| Documentation::MarkupContent(markdown(text))),
                text_edit: Some(TextEdit { range, new_text: candidate.text.clone() }.into()),
                label: candidate.text,
                ..CompletionItem::default()
            });
            CompletionResponse::CompletionItemList(items.collect())
        }))
    }

    #[expect(deprecated, reason = "a `DocumentSymbol` cannot be made without its old field")]
    pub(super) fn outline(&self, asked: DocumentSymbolParams) -> Answer<DocumentSymbolRequest> {
        Ok(self.file(&asked.text_document).map(|(grammar, file)| {
            let symbols =
                grammar.snapshot().outline(file).into_iter().map(|heading| DocumentSymbol {
                    name: heading.name,
                    detail: heading.detail,
                    kind: tokens::symbol_kind(heading.class),
                    range: grammar.places.range(heading.span),
                    selection_range: grammar.places.range(heading.name_span),
                    tags: None,
                    deprecated: None,
                    children: None,
                });
            DocumentSymbolResponse::DocumentSymbolList(symbols.collect())
        }))
    }

    pub(super) fn folds(&self, asked: FoldingRangeParams) -> Answer<FoldingRangeRequest> {
        Ok(self.file(&asked.text_document).map(|(grammar, file)| {
            let folds = grammar.snapshot().folds(file).into_iter().map(|fold| {
                let Range { start, end } = grammar.places.range(fold.span);
                let kind = fold.is_comment.then_some(FoldingRangeKind::Comment);
                FoldingRange {
                    start_line: start.line,
                    end_line: end.line,
                    kind,
                    ..FoldingRange::default()
                }
            });
            folds.collect()
        }))
    }

    pub(super) fn semantic_tokens(
        &self,
        asked: SemanticTokensParams,
    ) -> Answer<SemanticTokensRequest> {
        let tokens = self
            .file(&asked.text_document)
            .map(|(grammar, file)| tokens::semantic_tokens(grammar, file));
        Ok(tokens.map(|data| SemanticTokens { result_id: None, data }))
    }

    /// A broken file is no error of the request, since an editor may format on every save.
    pub(super) fn format(
        &self,
        asked: DocumentFormattingParams,
    ) -> Answer<DocumentFormattingRequest> {
        let source =
            self.documents.source(&key(&asked.text_document.uri)).map_err(|fault| fault.message)?;
        match format::edits(&source) {
            Ok(edits) => {
                let changes = Places::new(&source, &self.documents, self.options.encoding)
                    .changes(&source, &edits);
                Ok(Some(changes.into_values().flatten().collect()))
            }
            Err(faults) => {
                client::log(format!("not formatted: {}", faults[0].headline(&source)));
                Ok(None)
            }
        }
    }
}
